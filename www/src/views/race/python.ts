// A typed method and its problem as one script, which needs only NumPy.
import type { OwnRun } from "../../methods/own-methods";
import { describeProblem } from "../../problems/words";
import type { Answer, ProblemNumbers } from "../../solver/types";
import type { State } from "../../state/state";

/** Of the margins m = Av: each one's loss, and its slope. */
const LOSSES: Record<State["loss"], [value: string, slope: string]> = {
  squares: ["(m - _b) ** 2 / 2", "m - _b"],
  logistic: ["np.logaddexp(0, -_b * m)", "-_b * np.exp(-np.logaddexp(0, _b * m))"],
  cauchy: ["np.log1p((m - _b) ** 2) / 2", "(m - _b) / (1 + (m - _b) ** 2)"],
};

const EXACT = `

def exact(v, d):
    """The t >= 0 with the lowest F at prox(v - t * d, t): a parabola between any two knots."""
    _spend(2)
    knots = np.concatenate([(v - edge) / (d + side * _lams) for edge in (0, _lower, _upper) for side in (-1, 1)])
    knots = np.unique(np.append(knots[np.isfinite(knots) & (knots > 0)], 0))
    knots = np.append(knots, 2 * knots[-1] + 1)
    points = _prox(v - np.outer(knots, d), knots[:, None])
    moves = np.diff(points, axis=0)
    images = moves @ _A.T
    bends = _w * (images**2).sum(1) + moves**2 @ _ridges
    residuals = _A @ points[0] - _b + np.cumsum(images, axis=0) - images
    slopes = _w * (images * residuals).sum(1) + (points[:-1] * moves) @ _ridges + (np.sign(points[:-1] + points[1:]) * moves) @ _lams
    ends = np.append(np.ones(bends.size - 1), np.inf)
    shares = np.where(bends > 0, np.clip(-slopes / bends, 0, ends), slopes < 0)
    rises = np.append(0, np.cumsum(slopes + bends / 2)[:-1]) + shares * (slopes + shares * bends / 2)
    best = np.argmin(rises)
    return knots[best] + shares[best] * (knots[best + 1] - knots[best])
`;

/** Av and Aᵀy, from the numbers `_a`. */
function products(form: ProblemNumbers["form"]): string {
  if (form === "dense")
    return `_A = _a.reshape(_n, _p).T
_times, _transpose_times = lambda v: _A @ v, lambda y: _A.T @ y`;
  if ("sparse" in form)
    return `# A sparse matrix, plus a constant in each column, which centres it.
_starts, _rows, _values, _constants = np.split(_a, np.cumsum([_n + 1, ${form.sparse.nonzeros}, ${form.sparse.nonzeros}]))
_rows, _columns = _rows.astype(int), np.repeat(np.arange(_n), np.diff(_starts).astype(int))
_times = lambda v: np.bincount(_rows, _values * v[_columns], _p) + _constants @ v
_transpose_times = lambda y: np.bincount(_columns, _values * y[_rows], _n) + _constants * y.sum()`;
  const { levels, blurs } = form.picture;
  return `_side, _smooth = round(_n**0.5), _a[:8]


def _circulant(taps, size, first):
    return np.sum([tap * np.roll(np.eye(size), first + t, axis=1) for t, tap in enumerate(taps)], axis=0)


# Each level of the wavelets, along one axis of the picture's top left corner.
_filters = _smooth, _smooth[::-1] * (-1) ** np.arange(8)
_levels = [np.vstack([_circulant(taps, _side >> level, 0)[::2] for taps in _filters]) for level in range(${levels})]
${blurs ? "_K = _circulant(_a[8:], _side, -(_a[8:].size // 2))\n_spoil = lambda picture: _K @ picture @ _K" : "_spoil = lambda picture: picture * _a[8:].reshape(_side, _side)"}


def _times(v):
    picture = v.reshape(_side, _side).copy()
    for W in _levels[::-1]:
        corner = picture[: W.shape[0], : W.shape[0]]
        corner[:] = W.T @ corner @ W
    return _spoil(picture).ravel()


def _transpose_times(y):
    picture = _spoil(y.reshape(_side, _side))
    for W in _levels:
        corner = picture[: W.shape[0], : W.shape[0]]
        corner[:] = W @ corner @ W.T
    return picture.ravel()
`;
}

const literal = (value: number): string =>
  Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);

/** Little-endian, as wasm's memory is. Each 72 bytes make a line. */
function dataLines(numbers: Float64Array): string {
  const bytes = new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
  const line = (index: number): string =>
    `#: ${btoa(String.fromCharCode(...bytes.subarray(72 * index, 72 * index + 72)))}\n`;
  return Array.from({ length: Math.ceil(bytes.length / 72) }, (_, index) => line(index)).join("");
}

/** The user's words stand in comments, and below line 2, where Python would take one for the file's encoding. */
export function pythonScript(
  { name, method }: OwnRun,
  state: State,
  iterations: number,
  [{ form, samples, features, penalised, weight, lambda, lipschitz, optimum }, arrays]: Answer<"numbers">,
): string {
  const comment = (text: string): string => `# ${text.replace(/[\s\p{Cc}]+/gu, " ")}`;
  const [loss, slope] = LOSSES[state.loss];
  const unit = lipschitz > 0 ? 1 / lipschitz : 1;
  const hasOptimum = typeof optimum === "number";
  return `"""A run from the extragradient page. It needs only NumPy, and prints the curve as CSV.

The method is near the end, as it was typed. The problem's numbers follow it.
"""
${comment(`Method: ${name}`)}
${comment(`Problem: ${describeProblem(state)}`)}
import base64
import builtins as _builtins
import sys as _sys

import numpy as np
from numpy import clip, copy, dot, inf, linalg, maximum, minimum, pi, sign, sqrt, square, zeros_like
from numpy import arctan, cos, cosh, exp, log, log1p, log2, log10, sin, sinh, tan, tanh

np.seterr(all="ignore")
with open(__file__, encoding="utf-8") as _file:
    _lines = _file.read().rsplit("# A, b and", 1)[1].splitlines()[1:]
_numbers = np.frombuffer(base64.b64decode("".join(line[3:] for line in _lines)), "<f8")
_p, _n = ${samples}, ${features}
_a, _b, x = _numbers[: -_p - _n], _numbers[-_p - _n : -_n], _numbers[-_n:].copy()
${products(form)}

L, lam, alpha, s = ${[lipschitz, lambda, state.step * unit, state.scout * unit].map(literal).join(", ")}
_passes = ${iterations}
iterations = ${iterations}
_w${hasOptimum ? ", _optimum" : ""} = ${[weight, ...(hasOptimum ? [optimum] : [])].map(literal).join(", ")}
_penalised = np.arange(_n) < ${penalised}  # An intercept comes last, and is free.
_lams, _ridges = lam * _penalised, ${literal(state.ridge)} * _penalised
_lower, _upper = np.where(_penalised, ${state.lower === null ? "-inf" : literal(state.lower)}, -inf), np.where(_penalised, ${state.upper === null ? "inf" : literal(state.upper)}, inf)
_work, _curve = 0, []


def _spend(work):
    global _work
    _work += work


def _f(v):
    m = _times(v)
    return _w * np.sum(${loss}) + _ridges @ v**2 / 2


def _g(v):
    return np.float64(np.inf) if np.any((v < _lower) | (v > _upper)) else _lams @ np.abs(v)


def _prox(v, t):
    return np.clip(v - np.clip(v, -t * _lams, t * _lams), _lower, _upper)


def f(v):
    _spend(1)
    return _f(v)


def grad(v):
    _spend(2)
    m = _times(v)
    return _w * _transpose_times(${slope}) + _ridges * v


g, prox = _g, _prox
${state.loss === "squares" && form === "dense" ? EXACT : ""}

def _record():
    F = _f(_prox(x, 0)) + _g(_prox(x, 0))  # Rounding may have put x just outside a bound.
    _curve.append(f"{_builtins.len(_curve)},{_work},{F}${hasOptimum ? ",{F - _optimum}" : ""}\\n")


def range(*arguments):
    """Stands in for Python's in the method's one loop, to record the iterate between two passes."""
    global range
    del range
    for index, k in _builtins.enumerate(_builtins.range(*arguments)[:_passes]):
        if index > 0:
            _record()
        yield k


_record()

# ---- The method ----
${method.code
  .replace(/\r\n?/g, "\n")
  .replace(/[\0\ufeff]/g, "")
  .trimEnd()}
# ---- End of the method ----

if _passes > 0:
    _record()
_sys.stdout.write("iteration,work,F${hasOptimum ? ",F_minus_F_star" : ""}\\n" + "".join(_curve))

# A, b and the start, as little-endian doubles in base64:
${dataLines(arrays)}`;
}
