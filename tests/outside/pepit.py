"""PEPit's worst case for each method that is given as JSON on standard input, with the seconds that it took.

A method is the text that `worstCase` takes. Python itself runs it here, on PEPit's points.
"""

import json
import sys
import time
from math import sqrt

from PEPit import PEP
from PEPit.functions import ConvexFunction, SmoothConvexFunction, SmoothStronglyConvexFunction
from PEPit.primitive_steps import proximal_step

MEASURES = {
    "excess": lambda objective, x, best: objective(x) - objective(best),
    "distance": lambda _, x, best: (x - best) ** 2,
    "gradient": lambda objective, x, _: objective.gradient(x) ** 2,
}


def worst_case(options: dict, tolerances: dict) -> float:
    problem, mu = PEP(), options.get("strongConvexity", 0)
    if mu > 0:
        f = problem.declare_function(SmoothStronglyConvexFunction, L=1, mu=mu)
    else:
        f = problem.declare_function(SmoothConvexFunction, L=1)
    g = problem.declare_function(ConvexFunction) if options.get("composite", True) else None
    objective = f if g is None else f + g
    best, start = objective.stationary_point(), problem.set_initial_point()
    problem.set_initial_condition((start - best) ** 2 <= 1)
    names = {
        "x": start,
        "iterations": options["iterations"],
        "alpha": options.get("step", 1),
        "s": options.get("scout", 0.9),
        "grad": f.gradient,
        "prox": lambda v, step: v if g is None else proximal_step(v, g, step)[0],
        "sqrt": sqrt,
    }
    exec(options["code"], names)
    problem.set_performance_metric(MEASURES[options.get("measure", "excess")](objective, names["x"], best))
    return problem.solve(wrapper="cvxpy", solver="CLARABEL", verbose=0, **tolerances)


def timed(options: dict, tolerances: dict) -> dict:
    started = time.perf_counter()
    return {"value": worst_case(options, tolerances), "seconds": time.perf_counter() - started}


given = json.load(sys.stdin)
results = [timed(options, given.get("tolerances", {})) for options in given["methods"]]
# PEPit may print warnings before this.
print("\n" + json.dumps(results))
