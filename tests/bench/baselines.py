"""Times NumPy and scikit-learn, on one thread, on the problem given as JSON on standard input."""

import json
import sys
import time
from collections.abc import Callable
from statistics import median

import numpy as np
from sklearn.linear_model import LassoLars
from threadpoolctl import threadpool_limits

given = json.load(sys.stdin)
A, b, penalty = np.array(given["A"]), np.array(given["b"]), given["lambda"]
samples, features = A.shape


def forward_backward() -> None:
    step = 1 / given["lipschitz"]
    x = np.zeros(features)
    for _ in range(given["iterations"]):
        v = x - step / features * (A.T @ (A @ x - b))
        x = v - np.clip(v, -step * penalty, step * penalty)


def lars() -> None:
    LassoLars(alpha=penalty * features / samples, fit_intercept=False, max_iter=10_000, fit_path=False).fit(A, b)


def milliseconds(action: Callable[[], None]) -> float:
    started = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - started)


with threadpool_limits(1):
    action = forward_backward if "iterations" in given else lars
    print(median(milliseconds(action) for _ in range(3)))
