"""Runs each program on standard input as plain Python, and prints how it ended.

Python goes on with a complex number, a NaN or a huge x, and may come back from it, where a run of ours has diverged.
So the same four events end a program here: see where `Diverged` is raised.
"""
import ast
import json
import sys

import numpy as np

np.seterr(all="ignore")
given = json.load(sys.stdin)
A, b, lam = np.array(given["A"]), np.array(given["b"]), given["lambda"]
L = float(np.linalg.norm(A, 2) ** 2)
NUMPY = "sqrt exp log log1p log2 log10 sin cos tan arctan sinh cosh square tanh sign maximum minimum clip sum dot zeros_like linalg pi".split()
DIVERGENCE_FACTOR = 1e12


class Diverged(Exception):
    pass


def f(v):
    return np.sum((A @ v - b) ** 2) / 2


def g(v):
    return lam * np.abs(v).sum()


def prox(v, t):
    if not np.isfinite(t):
        raise Diverged("the step of prox is not finite")
    return v - np.clip(v, -t * lam, t * lam)


def power(base, exponent):
    try:
        result = base**exponent
    except OverflowError:
        raise Diverged("a power of plain numbers overflows")
    if isinstance(result, complex):
        raise Diverged("a power of plain numbers is complex")
    return result


class WatchPowers(ast.NodeTransformer):
    def visit_BinOp(self, node):
        self.generic_visit(node)
        if not isinstance(node.op, ast.Pow):
            return node
        return ast.Call(ast.Name("power", ast.Load()), [node.left, node.right], [])


def passes(names, count):
    first = f(names["x"]) + g(names["x"])
    size = max(first, f(0 * names["x"]))
    for k in range(count):
        yield k
        if not f(names["x"]) + g(names["x"]) - first <= DIVERGENCE_FACTOR * size:
            raise Diverged("F is huge or NaN after a pass")


def run(program, nudge):
    names = {name: getattr(np, name) for name in NUMPY}
    names.update(L=L * nudge, lam=lam, alpha=1 / L, s=0.9 / L, x=np.array(given["start"]) * nudge, iterations=3)
    names.update(f=f, g=g, prox=prox, power=power)
    names["grad"] = lambda v: A.T @ (A @ v - b)
    names["range"] = lambda count: passes(names, count)
    try:
        exec(program, names)
    except Diverged:
        return "diverged"
    except Exception as error:
        return type(error).__name__
    return names["x"].tolist()


def outcomes(code):
    tree = ast.fix_missing_locations(WatchPowers().visit(ast.parse(code)))
    program = compile(tree, "program", "exec")
    return [run(program, nudge) for nudge in (1, 1 + 1e-13, 1 - 1e-13)]


json.dump([outcomes(code) for code in given["programs"]], sys.stdout)
