"""Times NumPy, on one thread, on the problem given as JSON on standard input."""

import json
import sys
import time
from collections.abc import Callable
from statistics import median

import numpy as np
import pywt
from scipy.ndimage import gaussian_filter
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
    BY_FIELD = {"photo": fista_on_blur, "lipschitz": forward_backward}
    action = next(prepare for field, prepare in BY_FIELD.items() if field in given)()
    print(median(milliseconds(action) for _ in range(3)))
