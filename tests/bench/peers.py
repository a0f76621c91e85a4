"""Times native LASSO solvers, on one thread, on the problem that is given as JSON in a file.

Each is handed A in its own format, and gets the loosest tolerance with which its F is within 2e-10 of ours. They then take
turns with the caller: for each line on standard input, this prints the milliseconds of one solve by each.
"""

import json
import sys
import time
import warnings
from collections.abc import Callable

import numpy as np
from scipy.sparse import csc_matrix, csr_matrix
from sklearn import linear_model
from threadpoolctl import threadpool_limits

ACCURACY = 2e-10
TOLERANCES = [10.0**-power for power in range(2, 21)]
Solve = Callable[[float], np.ndarray]

warnings.simplefilter("ignore")
with open(sys.argv[1]) as file:
    given = json.load(file)
rows, b = given["A"], np.array(given["b"])
is_sparse = isinstance(rows, dict)
A = csc_matrix(csr_matrix((rows["data"], rows["indices"], rows["indptr"]), rows["shape"])) if is_sparse else np.asfortranarray(rows)
weight = 1 / A.shape[1] if given.get("scale") == "features" else 1
# They all weigh the squares by one over the number of rows.
alpha = given["lambda"] / weight / len(b)


def objective(x: np.ndarray) -> float:
    return weight * np.sum((A @ x - b) ** 2) / 2 + given["lambda"] * np.abs(x).sum()


def adelie(tolerance: float) -> np.ndarray:
    from adelie import glm, grpnet, matrix

    design = matrix.sparse(A) if is_sparse else matrix.dense(A)
    settings = {"intercept": False, "early_exit": False, "progress_bar": False, "max_iters": 10**7}
    return grpnet(design, glm.gaussian(b), lmda_path=np.array([alpha]), tol=tolerance, **settings).betas.toarray()[-1]


def celer(tolerance: float) -> np.ndarray:
    from celer import Lasso

    return Lasso(alpha, fit_intercept=False, tol=tolerance).fit(A, b).coef_


def skglm(tolerance: float) -> np.ndarray:
    from skglm import Lasso

    return Lasso(alpha, fit_intercept=False, tol=tolerance).fit(A, b).coef_


def lasso(tolerance: float) -> np.ndarray:
    return linear_model.Lasso(alpha, fit_intercept=False, max_iter=100_000, tol=tolerance).fit(A, b).coef_


def lars(_: float) -> np.ndarray:
    return linear_model.LassoLars(alpha, fit_intercept=False, max_iter=10_000, fit_path=False).fit(A, b).coef_.ravel()


def loosest_tolerance(solve: Solve) -> float | None:
    return next((each for each in TOLERANCES if objective(solve(each)) <= given["objective"] * (1 + ACCURACY)), None)


def milliseconds(solve: Solve, tolerance: float) -> float:
    started = time.perf_counter()
    solve(tolerance)
    return 1000 * (time.perf_counter() - started)


solvers = {solve.__name__: solve for solve in [adelie, celer, skglm]}
solvers |= {"`Lasso`": lasso} | ({} if is_sparse else {"`LassoLars`": lars})
with threadpool_limits(1):
    tolerances = {name: loosest_tolerance(solve) for name, solve in solvers.items()}
    for _ in sys.stdin:
        times = {name: milliseconds(solvers[name], each) for name, each in tolerances.items() if each is not None}
        print(json.dumps(times), flush=True)
