"""Times NumPy and scikit-learn, on one thread, on the problem given as JSON on standard input."""

import json
import sys
import time
from collections.abc import Callable
from statistics import median

import numpy as np
import pywt
from scipy.ndimage import gaussian_filter
from scipy.sparse import csr_array
from sklearn.linear_model import Lasso, LassoLars
from threadpoolctl import threadpool_limits

given = json.load(sys.stdin)
Action = Callable[[], object]


def forward_backward() -> Action:
    A, b, step = np.array(given["A"]), np.array(given["b"]), 1 / given["lipschitz"]

    def run() -> None:
        x, threshold = np.zeros(A.shape[1]), step * given["lambda"]
        for _ in range(given["iterations"]):
            v = x - step / A.shape[1] * (A.T @ (A @ x - b))
            x = v - np.clip(v, -threshold, threshold)

    return run


def lars() -> Action:
    A, b = np.array(given["A"]), np.array(given["b"])
    alpha = given["lambda"] * A.shape[1] / A.shape[0]
    return lambda: LassoLars(alpha=alpha, fit_intercept=False, max_iter=10_000, fit_path=False).fit(A, b)


def sparse_lasso() -> Action:
    """It is handed its own format, by columns. Its tolerance is on the gap over ‖b‖²."""
    rows, b = given["A"], np.array(given["b"])
    A = csr_array((rows["data"], np.int32(rows["indices"]), np.int32(rows["indptr"])), rows["shape"]).tocsc()
    model = Lasso(given["lambda"] / len(b), fit_intercept=False, max_iter=100_000, tol=given["gap"] / (b @ b))
    return lambda: model.fit(A, b)


def fista_on_blur() -> Action:
    """One gradient for each iteration, and neither F nor a gap."""
    def blur(picture: np.ndarray) -> np.ndarray:
        return gaussian_filter(picture, 1.5, mode="wrap")

    def analyse(picture: np.ndarray) -> tuple:
        return pywt.coeffs_to_array(pywt.wavedec2(picture, "db4", "periodization", 3))

    b = blur(np.reshape(given["photo"], (256, 256)) / 255)
    layout = analyse(b)[1]

    def run() -> None:
        x = z = np.zeros_like(b)
        t = 1.0
        for _ in range(given["iterations"]):
            picture = pywt.waverec2(pywt.array_to_coeffs(z, layout, "wavedec2"), "db4", "periodization")
            v = z - analyse(blur(blur(picture) - b))[0]
            new, t_new = v - np.clip(v, -1e-4, 1e-4), (1 + np.sqrt(1 + 4 * t * t)) / 2
            x, z, t = new, new + (t - 1) / t_new * (new - x), t_new

    return run


def milliseconds(action: Action) -> float:
    started = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - started)


with threadpool_limits(1):
    BY_FIELD = {"photo": fista_on_blur, "gap": sparse_lasso, "lipschitz": forward_backward, "A": lars}
    action = next(prepare for field, prepare in BY_FIELD.items() if field in given)()
    print(median(milliseconds(action) for _ in range(3)))
