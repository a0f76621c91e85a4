"""Runs each program on standard input as plain Python, and prints how it ended."""
import json
import sys

import numpy as np

np.seterr(all="ignore")
given = json.load(sys.stdin)
A, b, lam = np.array(given["A"]), np.array(given["b"]), given["lambda"]
L = float(np.linalg.norm(A, 2) ** 2)
NUMPY = "sqrt exp log log1p log2 log10 sin cos tan arctan sinh cosh square tanh sign maximum minimum clip sum dot zeros_like linalg pi".split()


def run(code, nudge):
    names = {name: getattr(np, name) for name in NUMPY}
    names.update(L=L * nudge, lam=lam, alpha=1 / L, s=0.9 / L, x=np.array(given["start"]) * nudge, iterations=3)
    names["f"] = lambda v: np.sum((A @ v - b) ** 2) / 2
    names["g"] = lambda v: lam * np.abs(v).sum()
    names["grad"] = lambda v: A.T @ (A @ v - b)
    names["prox"] = lambda v, t: v - np.clip(v, -t * lam, t * lam)
    try:
        exec(code, names)
    except Exception as error:
        return type(error).__name__
    x = names["x"]
    return x.tolist() if np.isrealobj(x) and np.isfinite(x).all() else "not finite"


json.dump([[run(code, nudge) for nudge in (1, 1 + 1e-13, 1 - 1e-13)] for code in given["programs"]], sys.stdout)
