// The book's text against its figures: what it is made of, its exercises, and what it says of the runs.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { bookOf, bookSource } from "../../www/build/book.js";
import { conditions, optimum, solve } from "../../www/src/api.ts";
import { EXERCISES } from "../../www/src/book/exercises.ts";
import { FIGURES } from "../../www/src/book/figures.ts";
import { TEMPLATES } from "../../www/src/methods/templates.ts";
import { evenlySpaced } from "../../www/src/plot/ranges.ts";
import { supportJob } from "../../www/src/problems/requests.ts";
import { bentPath } from "../../www/src/views/book/bent-path.ts";
import { CONTEST, ENTRANTS, LASSOS } from "../../www/src/views/book/contest.ts";
import { PENALTIES } from "../../www/src/views/book/corner.tsx";
import { stepFrom } from "../../www/src/views/book/parabola.ts";
import { rowWithStarAt } from "../../www/src/views/book/row.ts";
import { turningPoint } from "../../www/src/views/geometry/drawings.ts";
import { VIEWS } from "../../www/src/views/index.ts";
import { ask, finish, race, stateOf, studied } from "./solver.js";

const source = await bookSource();
const { blocks } = bookOf(source);
const ALL = { ...FIGURES, ...EXERCISES };
const idsOf = (kind) => blocks.filter((block) => block.kind === kind).map(({ id }) => id);

const says = (words) => assert.ok(source.replace(/\s+/g, " ").includes(words), `the book does not say “${words}”`);
const near = (a, b, slack) => assert.ok(Math.abs(a - b) <= slack, `${a} is not ${b}`);
const lowestOf = (height, places) => places.reduce((best, x) => (height(x) < height(best) ? x : best));
const work = (trace) => (trace.status === "converged" ? trace.work.at(-1) : Infinity);

const stateIn = (id, patch) => ({ ...stateOf(ALL[id].link), staging: ALL[id].staging ?? {}, ...patch });
function dataOf(id, patch) {
  const state = stateIn(id, patch);
  return studied(VIEWS[state.view].figures[ALL[id].figures[0]].study, state);
}
const tracesOf = (id, patch) => dataOf(id, patch).runs.map(({ trace }) => trace);
const endings = (id, patch) => tracesOf(id, patch).map(({ status }) => status);

test("the text and the code have the same figures and exercises, each with at most two sliders", () => {
  assert.deepEqual(idsOf("figure").sort(), Object.keys(FIGURES).sort());
  assert.deepEqual(idsOf("exercise").sort(), Object.keys(EXERCISES).sort());
  const names = ["heading", "figure", "exercise"].flatMap((kind) => idsOf(kind).map((id) => [kind === "heading", id]));
  assert.equal(new Set(names.map(String)).size, names.length);
  for (const [id, { link, figures, sliders }] of Object.entries(ALL)) {
    assert.ok(sliders.length <= 2, id);
    for (const name of figures) stateOf(`${link}&figure=${name}${sliders.length > 0 ? `&sliders=${sliders}` : ""}`);
  }
  says("Eleven exercises");
  assert.equal(idsOf("exercise").length, 11);
});

test("every section that a link or the browser has stored is still there", () => {
  const stored = (name) => JSON.parse(readFileSync(new URL(`../stored/${name}.json`, import.meta.url), "utf8"));
  const { sections, solved } = stored("book-1");
  sections.push(...stored("book-1-worst").sections);
  const names = [...idsOf("heading"), ...idsOf("exercise"), ...idsOf("figure").map((id) => `figure-${id}`)];
  for (const section of sections) assert.ok(names.includes(section), section);
  for (const item of Object.keys(solved)) assert.ok(item.split(" ").at(-1) in EXERCISES, item);
});

test("a slip in the Markdown is named when the page is built", () => {
  assert.throws(() => bookOf("# Title\n\n## No name"), /“No name” needs a lasting name/);
  assert.throws(() => bookOf("# Title\n\n> ### Task {#task}\n>\n> Do it."), /needs a heading, a task, a \*\*Hint/);
  assert.throws(() => bookOf("# Title\n\n$\\nosuch$"), /nosuch/);
});

const typed = (code) => ({ code: [{ name: "Your method", code }] });
const descending = (step) => typed(`for k in range(iterations):\n    x = x - (${step}) * grad(x)`);
const AS_HINTED = TEMPLATES.fista.code.replace(
  /^( +)t_new = .*$/m,
  "$&\n$1if (new - z) @ (new - x) < 0:\n$1    t, t_new = 1, 1",
);

/** The right answers of each exercise, then wrong ones with what they are told. */
const ANSWERS = {
  "three-features": [[{ lambda: 400 }], [{ lambda: 200 }, /leaves 4 measurements/], [{ lambda: 1000 }, /leaves 0/]],
  "longest-step": [
    [{ step: 1.9 }, { step: 1.99 }],
    [{ step: 1.8 }, /so does a longer/],
    [{ step: 2 }, /bounces for ever/],
    [{ step: 2.01 }, /does not reach/],
  ],
  threshold: [[{ penalty: 0.16 }], [{ penalty: 0.1 }, /lands at x₂ =/], [{ penalty: 0.5 }, /smaller λ/]],
  "momentum-hurts": [
    [{ step: 1.4 }, { step: 1.9 }],
    [{ step: 1.3 }, /has not flown/],
    [{ step: 2.1 }, /fails too/],
  ],
  "step-of-six": [
    [{ scout: 0.67 }, { scout: 0.8 }, { scout: 0.99 }],
    [{ scout: 0.66 }, /leaves the valley/],
    [{ scout: 1 }, /stops short/],
    [{ scout: 1.01 }, /leaves the valley/],
  ],
  "best-step": [[{ along: 5 }], [{ along: 2 }, /longer/], [{ along: 10 }, /shorter/]],
  "inside-c2": [
    [
      { scout: 0.2, step: 0.8 },
      { scout: 0.05, step: 0.95 },
    ],
    [{ scout: 0.3, step: 0.8 }, /do not satisfy/],
    [{ scout: 0.3, step: 0.6 }, /under 0.8/],
  ],
  "seven-steps": [
    [descending("1.5"), descending("3 if k == 3 else 1.5"), typed(TEMPLATES.fista.code)],
    [descending("1.9"), /is 0.114, and that of 1\/L is 0.0333/],
    [descending("1.001"), /Your worst case is 0.0333/],
    [typed(TEMPLATES.extragradient.code), /takes 14 gradients/],
    [typed(TEMPLATES["fista-restart"].code), /cannot be computed/],
    [typed("for k in range(iterations):\n    x = 0 * x"), /Nothing bounds your method/],
  ],
  "fista-wins": [[{ lambda: 0.003 }], [{ delta: 0.6 }, /FISTA needs \d+, and extragradient needs/]],
  "beat-fista": [
    [typed(AS_HINTED)],
    [typed(TEMPLATES["forward-backward"].code), /Your method needs/],
    [typed("for k in range(iterations):\n    x = x"), /not converge/],
  ],
  "fastest-spiral": [
    [{ gamestep: 0.45 }, { gamestep: 0.53 }],
    [{ gamestep: 0.3 }, /longer/],
    [{ gamestep: 0.8 }, /shorter/],
  ],
};

for (const [id, { judge }] of Object.entries(EXERCISES))
  test(`the exercise ${id} opens unsolved, accepts a right answer and explains a wrong one`, () => {
    const [rights, ...wrongs] = ANSWERS[id];
    for (const patch of rights) {
      const { isRight, words } = judge(dataOf(id, patch));
      assert.ok(isRight, `${JSON.stringify(patch)}: ${words}`);
    }
    for (const [patch, reason] of [[{}, /./], ...wrongs]) {
      const { isRight, words } = judge(dataOf(id, patch));
      assert.ok(!isRight, `${JSON.stringify(patch)}: ${words}`);
      assert.match(words, reason);
    }
  });

test("the figures in one variable show the minima that a search of a fine grid finds", () => {
  const grid = evenlySpaced(-8, 8, 16_000);
  for (const point of [-2.9, -0.4, 0, 0.8, 2.2])
    for (const lambda of [0, 0.6, 1.5]) {
      for (const { of, minimiser } of PENALTIES)
        near(
          minimiser(point, lambda),
          lowestOf((x) => (x - point) ** 2 / 2 + lambda * of(x), grid),
          1e-3,
        );
      for (const alpha of [0.3, 1, 3]) {
        const { objective, model, next } = stepFrom(point, alpha, lambda);
        near(next, lowestOf(model, grid), 1e-3);
        near(model(point), objective(point), 1e-12);
        if (alpha <= 1) assert.ok(grid.every((x) => model(x) >= objective(x) - 1e-12));
      }
    }
  const { objective, model } = stepFrom(stateIn("parabola").point, 3, 0);
  assert.ok(grid.some((x) => model(x) < objective(x)));
});

test("the bent path is straight between its breakpoints, and the exact search finds its lowest point", () => {
  for (const fromx of [-2, -1.4, 0, 0.7])
    for (const fromy of [-1.5, 0, 1.2]) {
      const { q, best, landing, breakpoints } = bentPath({ fromx, fromy });
      assert.ok(evenlySpaced(0, 40, 4000).every((alpha) => q(alpha) >= q(best) - 1e-12));
      const ends = [0, ...breakpoints, 10];
      for (const [k, to] of ends.slice(1).entries())
        for (const j of [0, 1]) near(2 * landing((ends[k] + to) / 2)[j], landing(ends[k])[j] + landing(to)[j], 1e-12);
    }
  says("the first dip need not be the lowest");
  const { q, best } = bentPath(stateIn("bent-line"));
  assert.ok(evenlySpaced(0.01, best - 0.5, 500).some((alpha) => q(alpha) < Math.min(q(alpha - 0.05), q(alpha + 0.05))));
  says("At the best step the path just touches a contour line, and it is longer than the $2/L$");
  const byEye = bentPath(stateIn("best-step"));
  assert.ok(byEye.best > 2 && byEye.breakpoints.every((alpha) => Math.abs(alpha - byEye.best) > 0.2));
});

test("what the book says of the problem", () => {
  says("Raise $\\lambda$, and the zigzags give way to the stars. Raise it too far, and the stars fade too.");
  const { A, b, sky } = rowWithStarAt(stateIn("row").star);
  const errorAt = (lambda) => Math.hypot(...optimum({ A, b, lambda }).x.map((value, j) => value - sky[j]));
  assert.ok(errorAt(1e-5) > 1 && errorAt(0.005) < 0.15 && errorAt(0.3) > 1);
  says("16,384 pixels");
  assert.equal(Number(stateIn("restored-sky").side) ** 2, 16_384);
  says("the 150 stars");
  const truth = ask("givenPictures", stateIn("blurred-sky")).at(-1).greys;
  assert.equal(truth.filter((grey) => grey > truth[0]).length, 150);
  says("BMI, S5 and BP repay the highest price");
  assert.match(EXERCISES["three-features"].judge(dataOf("three-features", { lambda: 400 })).words, /BMI, BP and S5/);
});

/** Whether a method with these steps shrinks a start in every direction of a quadratic whose curvatures fill (0, 1]. */
function isStable(options) {
  const curvatures = evenlySpaced(0.05, 1, 19);
  const A = curvatures.map((curvature, i) => curvatures.map((_, j) => (i === j ? Math.sqrt(curvature) : 0)));
  const problem = { A, b: curvatures.map(() => 0), lambda: 0 };
  const { x } = solve(problem, { ...options, start: curvatures.map(() => 1), iterations: 3000 });
  return x.every((value) => Math.abs(value) < 0.5);
}

test("what the book says of the longest steps", () => {
  for (const [words, options, edge] of [
    ["$2/L$ is the edge", { method: "forward-backward" }, 2],
    ["FISTA’s edge is at $\\alpha L = 4/3$", { method: "fista" }, 4 / 3],
    ["the edge moves from $2/L$ to about $8/L$", { method: "extragradient", scout: 0.99 }, 8],
  ]) {
    says(words);
    assert.deepEqual(
      [0.97, 1.03].map((share) => isStable({ ...options, step: share * edge })),
      [true, false],
      words,
    );
  }
  says("With a step of $5/L$, forward-backward bounces out of the valley, while extragradient strides along it.");
  assert.deepEqual(endings("long-step"), ["diverged", "converged"]);
  says("even at its best, forward-backward needs more work than that");
  const spent = ({ status, objective }) => (status === "converged" ? objective.x.at(-1) : Infinity);
  const plainBest = Math.min(...evenlySpaced(1, 2, 100).map((step) => spent(tracesOf("long-step", { step })[0])));
  assert.ok(Number.isFinite(plainBest) && spent(tracesOf("long-step")[1]) < plainBest);
  says(
    "At $sL = 1$ extragradient stalls, with its scout sitting on the minimum. Lower $sL$ a little, and it converges.",
  );
  assert.deepEqual([...endings("stall"), ...endings("stall", { scout: 0.95 })], ["stalled", "converged"]);
  says("ours is $0.9/L$");
  assert.equal(stateOf("").scout, 0.9);
});

test("what the book says of momentum", () => {
  says("Restarting removes the ripples. Raise $\\delta$, and the gap grows.");
  const [mild, narrow] = [0.6, 0.85].map((delta) => tracesOf("momentum", { delta }).map(({ objective }) => objective));
  const ripples = ({ y }) => y.filter((error, k) => error > 1.5 * y[k - 1]).length;
  assert.ok(ripples(narrow[1]) > 5 && ripples(narrow[2]) === 0);
  const reaches = ({ x, y }) => x[y.findIndex((error) => error < 1e-4)] ?? Infinity;
  const lead = ([plain, fista]) => reaches(plain) / reaches(fista);
  assert.ok(lead(narrow) > lead(mild) && lead(mild) > 1);
});

test("FISTA is said to turn back only past the minimum, wherever the start is dragged", () => {
  for (const [x1, x2] of [
    [-0.84, 0.12],
    [-0.2, 0.8],
    [0.9, -0.9],
    [0.5, 0.9],
  ]) {
    const [, fista] = tracesOf("momentum", { x1, x2 });
    const [entry, end] = [1, -1].map((k) => [fista.path.x.at(k), fista.path.y.at(k)]);
    const turn = turningPoint(fista);
    assert.ok((turn[0] - end[0]) * (end[0] - entry[0]) + (turn[1] - end[1]) * (end[1] - entry[1]) > 0, `${x1}, ${x2}`);
  }
  assert.equal(turningPoint(tracesOf("momentum")[0]), undefined);
});

test("what the book says of the guarantees", () => {
  says("Notice that the long fixed steps which made the scout worth having lie outside C1, C2 and C3.");
  for (const id of ["long-step", "step-of-six"])
    assert.deepEqual(conditions({ scout: 0.9, step: stateIn(id).step }), ["C"]);
  says("Lengthen the step past C2, and the promise goes, but the run only gets faster.");
  const { from, to } = FIGURES.bound.staging.ranges.step;
  const works = evenlySpaced(from, to, 11).map((step) => work(race(stateIn("bound", { step, budget: 100_000 }))[0]));
  assert.ok(
    works.slice(1).every((each, k) => each < works[k]),
    String(works),
  );
  const { scout, step } = stateIn("bound");
  assert.ok(conditions({ scout, step }).includes("C2"));
});

test("what the book says of the worst case", () => {
  const casesOf = (id, patch) => dataOf(id, patch).worst.runs.map(({ trace }) => trace);
  const slopeOf = (patch) => {
    const [first, second] = casesOf("worst-function", patch)[0].picture.iterates;
    return (first.height - second.height) / (first.at[0] - second.at[0]);
  };
  says("Add iterations, and the ramp flattens.");
  near(slopeOf({ iterations: 3 }), 1 / 7, 1e-4);
  near(slopeOf({ iterations: 6 }), 1 / 13, 1e-4);
  says("the steepest parabola, across which the method bounces");
  for (const [k, { at, height }] of casesOf("worst-function", { step: 1.9 })[0].picture.iterates.entries()) {
    near(at[0], (-0.9) ** k, 1e-4);
    near(height, at[0] ** 2 / 2, 1e-4);
  }
  says("With these steps, both rivals have the better guarantee.");
  const [own, ...rivals] = casesOf("worst-curve").map(({ points }) => points.at(-1));
  assert.ok(rivals.length === 2 && rivals.every((rival) => rival.gradients === 8 && rival.value < own.attained));
  says("about half of the paper’s bound");
  near(own.value * 2 * 4 * 0.6, 0.5, 0.01);
  says("the worst case stays above $1/2$");
  assert.ok(casesOf("worst-curve", { scout: 1, iterations: 7 })[0].points.every(({ attained }) => attained > 0.5));
  const silver = "sqrt(2) if k % 2 == 0 else 2 + sqrt(2) if k == 3 else 2";
  for (const step of ["1", "1.75", silver])
    says(`${casesOf("seven-steps", descending(step))[0].last.value.toFixed(4)}`);
});

test("what the book says of the experiment", () => {
  const [mild, narrow] = [0.1, 0.9].map((delta) => race(stateIn("race", { delta })).map(work));
  says("the runs with the exact search are several times faster at $\\delta = 0.9$ than at $\\delta = 0.1$");
  assert.ok(mild[1] > 3 * narrow[1] && mild[3] > 3 * narrow[3]);
  says("Extragradient does not win it, but it is never far behind the winner");
  for (const works of [mild, narrow]) assert.ok(works[3] > Math.min(...works) && works[3] < 2 * Math.min(...works));
  says("the search is far ahead of the fixed steps");
  assert.ok(2.5 * Math.max(narrow[1], narrow[3]) < Math.min(narrow[0], narrow[2]));
  const [many, few] = [0.1, 0.9].map((delta) => finish(supportJob(stateIn("race", { delta }))).size);
  says(`the support falls from ${many} coefficients to ${few}.`);
  says(`with ${few} of them that valley is milder than it was with ${many}`);
  says("the support held at 20 coefficients of a smaller problem. Now a larger $\\delta$ slows every method.");
  const held = [0.1, 0.5, 0.9].map((delta) => race(stateIn("held-support", { delta })).map(work));
  assert.ok(held[0].every((first, run) => first < held[1][run] && held[1][run] < held[2][run]));
});

test("what the book says of games", () => {
  says("each step multiplies the squared distance by $(1 - s\\alpha)^2 + \\alpha^2$");
  for (const gamestep of [0.1, 0.49, 0.9]) {
    const [{ error }] = tracesOf("fastest-spiral", { gamestep });
    near((error.y[1] / error.y[0]) ** 2, (1 - 0.8 * gamestep) ** 2 + gamestep ** 2, 1e-12);
  }
  says(`about ${lowestOf((alpha) => (1 - 0.8 * alpha) ** 2 + alpha ** 2, evenlySpaced(0, 1, 100))}.`);
  says("Descent-ascent spirals out, and extragradient spirals in.");
  const [outwards, inwards] = tracesOf("spiral").map(({ error }) => error.y);
  assert.ok(outwards.at(-1) > 10 * outwards[0] && inwards.at(-1) < inwards[0] / 10);
  says("Descent-ascent chases round the edge for ever, while extragradient finds the centre.");
  const [chasing, settled] = tracesOf("triangle").map(({ error }) => error.y.at(-1));
  assert.ok(chasing > 0.1 && settled < 1e-4, `${chasing}, ${settled}`);
});

test("what the book says of which method wins, for every seed of its slider", () => {
  const { from, to } = FIGURES.winners.staging.ranges.seed;
  const rows = [];
  for (let seed = from; seed <= to; seed++) {
    const standings = studied(CONTEST, stateIn("winners", { seed }));
    rows.push(...standings.slice(0, 4));
    says("Of our three ideas, only the scout gets there.");
    for (const { finishes, winners } of standings.slice(4))
      assert.deepEqual([finishes.slice(0, 3), winners], [Array(3).fill("none"), ["extragradient"]]);

    const works = standings.map(({ finishes }) => finishes.map((finish) => finish.work ?? Infinity));
    says("Where the valley is narrow and the support is large, nothing else comes close.");
    const restarted = ENTRANTS.indexOf("fista-restart");
    assert.ok(works[2].every((each, entrant) => entrant === restarted || each > 3 * works[2][restarted]));
    says("when the support is small it beats every method in the table");
    const small = { ...stateOf(`runs=coordinate-descent&seed=${seed}`), ...LASSOS["Narrow valley, small support"] };
    assert.ok(work(race(small)[0]) < Math.min(...works[1]), `seed ${seed}`);
  }
  says("It wins none of the LASSO rows.");
  assert.ok(rows.every(({ winners }) => !winners.includes("extragradient")));
  says("it wins nearly every LASSO race");
  assert.ok(rows.filter(({ winners }) => winners.includes("fista-restart")).length >= 0.9 * rows.length);
});
