// The three drawings of the solution.
import { methodOf, runName } from "../../methods/runs";
import { asGiven, at, type Drawing, dot, label, type Mark, namedDot, type Style, stems } from "../../plot/drawing";
import type { Colour } from "../../plot/palette";
import { extent, indexAt, padded } from "../../plot/ranges";
import { describeProblem } from "../../problems/words";
import type { Coefficients, Overview, Path, PathLine, Place } from "../../solver/types";
import type { State } from "../../state/state";
import { clipped, count, featureName, short } from "../../ui/format";
import { describeRun } from "../common/replay";

const PATH_COLOURS: Colour[] = ["ink", "violet", "gold", "bad", "contour"];
const NAMED_IN_SMALL_PLOT = 3;

/** The indices of the largest entries, leaving out any within `gap` places of a larger one of its sign. */
function largestApart(values: number[], gap: number): number[] {
  const value = (index: number): number => values[index] as number;
  const chosen: number[] = [];
  for (const index of [...values.keys()]
    .filter(value)
    .sort((a, b) => Math.abs(value(b)) - Math.abs(value(a)))
    .slice(0, 12)) {
    if (chosen.every((other) => Math.abs(other - index) > gap || value(other) * value(index) < 0)) chosen.push(index);
  }
  return chosen;
}

/** `room` is how many characters fit across the plot. */
export function coefficientsDrawing(state: State, found: Coefficients, room: number): Drawing {
  const { iterate, optimum, signal, names } = found;
  const { run } = state;
  const n = iterate.length;
  const size = n > 100 ? 2 : 4;
  const nonzero = (values: number[]): { x: number[]; y: number[] } => {
    const x = values.flatMap((value, index) => (value !== 0 || n <= 100 ? [index + 1] : []));
    return { x, y: x.map((position) => values[position - 1] as number) };
  };
  const styles = {
    optimum: { colour: "contour", size: n > 100 ? 1.25 : 9, opacity: n > 100 ? 0.8 : 0.4, text: "optimum" },
    iterate: {
      shape: "dots",
      colour: methodOf(run),
      size,
      text: `${runName(run, state.step)}, iteration ${count(found.iteration)}`,
    },
    signal: { shape: "rings", colour: "ink", size: size + 2.5, text: "true signal" },
  } satisfies Record<string, Style>;
  const fits = names.length > 0 && room / n >= Math.min(10, extent([names.map((name) => name.length)]).to);
  const best = optimum ?? iterate;
  const largest = fits || names.length === 0 ? [] : largestApart(best, (10 * n) / room);
  const marks: Mark[] = [
    { colour: "muted", size: 1, ...at([0.5, 0], [n + 0.5, 0]) },
    stems(optimum ?? [], styles.optimum),
    ...(signal ? [{ ...styles.signal, ...nonzero(signal) }] : []),
    { ...styles.iterate, ...nonzero(iterate) },
    ...largest.map((index) =>
      label(clipped(names[index] ?? "", 12), [index + 1, best[index] ?? 0], "ink", [0, Math.sign(best[index] ?? 0)]),
    ),
  ];
  const ticks = fits
    ? names.map((name, index): [number, string] => [index + 1, clipped(name, Math.floor(room / n))])
    : undefined;
  return {
    x: { label: fits ? "" : "feature", from: 0.5, to: n + 0.5, ticks },
    y: { label: "coefficient", ...padded(extent([best, signal ?? [], [0]]), 0.2) },
    marks,
    legend: [...(optimum ? [{ ...styles.optimum, size: 3 }] : []), styles.iterate, ...(signal ? [styles.signal] : [])],
    title: "Coefficients",
    caption: describeProblem(state),
    description: `${count(n)} coefficients at iteration ${count(found.iteration)}, for ${describeProblem(state)}. The table below lists them.`,
  };
}

/** While a question is asked, the path is drawn from its smallest λ up to this share of λ_max. */
const PREMISE_SHARE = 1e-3;

/** The path is linear between its points, which descend in λ, and zero above the first. */
function valueAt({ lambdas, values }: PathLine, lambda: number): number {
  const after = lambdas.findIndex((knot) => knot <= lambda);
  if (after <= 0) return after === 0 ? 0 : (values.at(-1) ?? 0);
  const [high = 0, low = 0] = lambdas.subarray(after - 1);
  const [from = 0, to = 0] = values.subarray(after - 1);
  return from + ((to - from) * (high - lambda)) / (high - low);
}

export function pathDrawing(state: State, path: Path | undefined): Drawing {
  const [isLarge, isAsked] = [state.staging !== undefined, state.staging?.isAsking];
  const lines = path?.lines ?? [];
  const y = { label: "coefficient", ...padded(extent([...lines.map(({ values }) => values), [0]])) };
  const named = lines.slice(0, isLarge ? 2 * PATH_COLOURS.length : NAMED_IN_SMALL_PLOT).map(
    ({ name, coordinate }, index): Style => ({
      colour: PATH_COLOURS[index % PATH_COLOURS.length] as Colour,
      size: 1.75,
      ...(index >= PATH_COLOURS.length && { dash: [6, 4] }),
      text: clipped(featureName(name, coordinate), 16),
    }),
  );
  // With room for it, the coefficients that are left are named where λ cuts them.
  const values = lines.map((line) => (isLarge && !isAsked ? valueAt(line, state.lambda) : 0));
  const left = named.flatMap(({ text = "", colour }, index) => {
    const place: Place = [state.lambda, values[index] ?? 0];
    return place[1] === 0 ? [] : namedDot(text, place, colour, [1, Math.sign(place[1])], 3.5);
  });
  const curves = lines
    .map((line, index): Mark => {
      const style = named[index] ?? { colour: "muted", size: 1, opacity: 0.25, isBackground: true };
      const from = isAsked ? line.lambdas.findIndex((lambda) => lambda <= PREMISE_SHARE * (path?.lambdaMax ?? 0)) : 0;
      return {
        ...style,
        name: values[index] ? "" : named[index]?.text,
        x: line.lambdas.subarray(from),
        y: line.values.subarray(from),
      };
    })
    .reverse();
  const current: Mark = { colour: "accent", size: 1.5, ...at([state.lambda, -Infinity], [state.lambda, Infinity]) };
  const marks = [...asGiven(curves), current, ...left];
  const order = lines
    .slice(0, 12)
    .map(({ name, coordinate, entersAt }) => `${featureName(name, coordinate)} at ${short(entersAt, 4)}`);
  return {
    x: { label: "λ", from: path?.lambdaMin || 1e-4, to: 1.3 * (path?.lambdaMax || 1), log: true },
    y,
    marks,
    title: "The path over λ",
    caption: describeProblem(state),
    description: `The path over λ. As λ falls, the features enter in this order: ${order.join(", ") || "none"}.`,
  };
}

export function supportWords(overview: Overview, hasOptimum: boolean): string {
  if (overview.status === "diverged" || overview.status === "stalled")
    return `The run ${overview.status} at iteration ${count(overview.iterations)}.`;
  if (overview.iterations === 0) return "The start is already optimal.";
  if (!hasOptimum) return "With a nonconvex f there is no optimum to compare with.";
  if (overview.settledAt === null) return `The support has not settled after ${count(overview.iterations)} iterations.`;
  return `The support settles at iteration ${count(overview.settledAt)} of ${count(overview.iterations)}.`;
}

export function supportDrawing(state: State, overview: Overview, found: Coefficients): Drawing {
  const { support, settledAt } = overview;
  const style: Style = { shape: "series", colour: methodOf(state.run) };
  const sizeAt = (k: number): Place => [Math.max(1, k), support.y[indexAt(support.x, k)] ?? 0];
  const settled = settledAt === null ? [] : namedDot("settled", sizeAt(settledAt), "ink", [1, 1], 3);
  return {
    x: { label: "iteration", from: 1, to: Math.max(10, overview.iterations), log: true },
    y: { label: "nonzero", from: 0, to: 1.2 * Math.max(4, extent([support.y]).to) },
    marks: [{ ...style, ...support }, ...settled, ...dot(sizeAt(found.iteration), style.colour)],
    title: "The support",
    caption: describeRun(state),
    description: `The number of nonzero coefficients by iteration. ${supportWords(overview, found.optimum !== null)}`,
  };
}
