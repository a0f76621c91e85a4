"""Times native LASSO solvers, on one thread, on the problem that is given as JSON in a file.

Each is handed A in its own format, and gets the loosest tolerance with which it meets a goal. There are two goals: an F within
2e-10 of ours, and the relative duality gap of 1e-12 that `optimum` promises. The solvers then take turns with the caller: for each
line on standard input, this prints the milliseconds of one solve by each, for each goal that it can meet.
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

TOLERANCES = [10.0**-power for power in range(2, 29)]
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


def is_close(x: np.ndarray) -> bool:
    return objective(x) <= given["objective"] * (1 + 2e-10)


def is_certified(x: np.ndarray) -> bool:
    residual = A @ x - b
    gradient = weight * (A.T @ residual)
    scaling = min(1, given["lambda"] / np.abs(gradient).max())
    gap = (1 - scaling) ** 2 * weight * (residual @ residual) / 2 + np.sum(given["lambda"] * np.abs(x) + scaling * gradient * x)
    return gap <= 1e-12 * given["objective"]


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


def loosest_tolerance(solve: Solve, is_met: Callable[[np.ndarray], bool]) -> float | None:
    return next((each for each in TOLERANCES if is_met(solve(each))), None)


def milliseconds(solve: Solve, tolerance: float) -> float:
    started = time.perf_counter()
    solve(tolerance)
    return 1000 * (time.perf_counter() - started)


solvers = {solve.__name__: solve for solve in [adelie, celer, skglm]}
solvers |= {"`Lasso`": lasso} | ({} if is_sparse else {"`LassoLars`": lars})
with threadpool_limits(1):
    goals = [{name: loosest_tolerance(solve, is_met) for name, solve in solvers.items()} for is_met in [is_close, is_certified]]
    for _ in sys.stdin:
        times = [{name: milliseconds(solvers[name], each) for name, each in goal.items() if each} for goal in goals]
        print(json.dumps(times), flush=True)
