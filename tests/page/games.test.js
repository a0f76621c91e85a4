// What the Games view reads and says, apart from its pictures.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { answerWords, barsDrawing, valueWords } from "../../www/src/views/games/answer.ts";
import { layOutCost, parseCost, parseMatrix, printCost } from "../../www/src/views/games/cost-text.ts";
import { PLAY } from "../../www/src/views/games/study.ts";
import { mixAt, onTriangle } from "../../www/src/views/games/triangle.ts";
import { finish, stateOf, studied } from "./solver.js";

test("a matrix reads the same however it was written", () => {
  const cost = [
    [0.5, -1, 2],
    [3, 0, -1000],
  ];
  for (const text of [
    printCost(cost),
    layOutCost(cost),
    "0.5 -1 2\n3 0 -1000\n\n",
    "\ufeff0.5,-1,2\r\n3,0,-1000\r\n",
    "0.5\t-1\t2\r3\t0\t-1e3",
    "0,5\t-1\t2\n3\t0\t-1000\n",
    "0,5;-1;2\n3;0;-1000",
    '"0.5","-1","2"\n"3","0","-1000"',
    "1/2 −1 +2\n3. -0 −1000",
    "[[0.5, -1, 2], [3, 0, -1000]]",
    "np.array([\n    [0.5, -1, 2],\n    [3, 0, -1000],\n])",
    "[[ 5.e-01 -1.e+00\n   2.e+00]\n [ 3.e+00  0.e+00\n  -1.e+03]]",
    "M = np.array([[0.5, -1, 2], [3, 0, -1000]], dtype=float)",
    "cost = [[0.5, -1, 2], [3, 0, -1000]];",
    "\t0.5\t\t-1\t2\t\n\t3\t\t0\t-1000\t",
    "A = [.5 -1 2; 3 0 -1000];",
    "[.5, -1, 2;\n 3, 0, -1000]",
  ])
    assert.deepEqual(parseCost(text), cost, text);
  assert.deepEqual(["7", "1 2", "1\n2", "[1, 2]", "[[1], [2]]"].map(parseCost), [
    [[7]],
    [[1, 2]],
    [[1], [2]],
    [[1, 2]],
    [[1], [2]],
  ]);
});

test("text that is no matrix is refused by its place", () => {
  for (const [text, cause] of [
    [" \n", "the matrix is empty"],
    ["[[]]", "the matrix is empty"],
    ["1 2\n3", "row 2 has 1 entry, but row 1 has 2"],
    ["1,,2", "row 1, column 2 is empty"],
    ["1\t2\n\t4", "row 2, column 1 is empty"],
    ["1 2\n3 four", "row 2, column 2 is “four”, which is not a number"],
    ["1 2\n3 4 5\n6 7 8", "row 2 has 3 entries, but row 1 has 2"],
    ["NaN 1\nNaN 2", "row 1, column 1 is “NaN”, which is not a number"],
    ["a b c d\n1 2", "there are 4 names for 2 columns"],
    ["NaN", "row 1, column 1 is “NaN”, which is not a number"],
    ["1/0", "row 1, column 1 is “1/0”, which is not a number"],
    ["1,000\n2,000", "row 1, column 2 is “000”; please leave out any marks for thousands"],
    ["1e41", "row 1, column 1 is “1e41”, but must be at most 1e40 in size"],
    ["1,000\t2", "row 1, column 1 is “1,000”, whose comma may mark decimals or thousands"],
    ["1 ".repeat(2501), "a typed matrix has at most 2,500 entries"],
    [" ".repeat(100_001), "the matrix is longer than 100,000 characters"],
  ])
    assert.throws(() => parseCost(text), { message: cause }, text);
});

test("a point on the triangle is the strategy that was put there, and one outside it is a strategy too", () => {
  for (let rock = 0; rock <= 100; rock += 7)
    for (let paper = 0; rock + paper <= 100; paper += 9)
      assert.deepEqual(mixAt(onTriangle([rock, paper, 100 - rock - paper].map((n) => n / 100))), [
        rock / 100,
        paper / 100,
      ]);
  assert.deepEqual(mixAt([0, 1.2]), [1, 0]);
  assert.deepEqual(mixAt([0, -0.8]), [0, 0.5]);
});

test("the value is given to the digits that are known", () => {
  const words = (low, high, range) => valueWords({ value: (low + high) / 2, gap: high - low, scale: range });
  assert.equal(words(0.1428565, 0.1428575, 5), "0.14286");
  assert.equal(words(-1e-17, 2e-17, 2), "0");
  assert.equal(words(-2e-6, 2.1e-6, 2), "0 ± 0.000003");
  assert.equal(words(1e9 + 0.25, 1e9 + 0.25, 4), "1000000000.25");
  assert.equal(words(123457, 123457, 3e5), "123457");
  assert.equal(words(-7, -7, 0), "−7");
  assert.equal(words(0.31, 0.44, 1e6), "0.38 ± 0.07");
});

test("a huge cost that forbids a move changes neither the verdicts nor the value", () => {
  for (const forbidden of ["", ";10000,10000", ";1e6,1e6;1e6,1e6;1e6,1e6"]) {
    const plan = PLAY.plan(stateOf(`view=games&game=typed&cost=3,-1;-2,1${forbidden}`));
    const [circling, scouting] = [plan["forward-backward"], plan.extragradient].map(finish);
    assert.deepEqual([circling.status === "converged", scouting.status], [false, "converged"]);
    assert.ok(Math.abs(scouting.strategies.x[0] - 3 / 7) < 1e-4);
    assert.equal(valueWords(finish(plan.answer)), "0.14286");
  }
});

const fault = (name) => readFileSync(new URL(`../faults/${name}`, import.meta.url), "utf8");
const played = (text, more = "") => {
  const { doubt: _, ...matrix } = parseMatrix(text);
  return studied(PLAY, { ...stateOf(`view=games&game=typed${more}`), ...matrix });
};
const textsOf = (drawing) => drawing.marks.flatMap(({ text }) => text ?? []);

test("the value and the strategies are exact where no racer gets near, and the page says why", () => {
  const play = played(fault("one-large-entry.txt"));
  assert.ok(play.runs.every(({ trace }) => trace.status !== "converged"));
  assert.match(
    answerWords(play),
    /^The value of the game is 0\.14286\. On average x pays y 1\/7\. The race is slow because .* L = 57\d, where the rest need only 3\.5\./,
  );
  assert.deepEqual(textsOf(barsDrawing(play, "x", 30)), ["3/7", "4/7", "0"]);
  assert.deepEqual(textsOf(barsDrawing(play, "y", 30)), ["2/7", "5/7"]);
});

test("a textbook's payoffs are the row player's gains at the flick of a switch", () => {
  assert.equal(answerWords(played("4 -1 0; -2 3 1")), "The value of the game is 1. On average x pays y 1.");
  assert.equal(
    answerWords(played("4 -1 0; -2 3 1", "&gains=row")),
    "The value of the game is 0.57143. On average y pays x 4/7.",
  );
});

test("the distance is drawn, with Korpelevich's bound, just where there is one equilibrium", () => {
  const unique = studied(PLAY, stateOf("view=games&game=random&rows=100&cols=100&measure=distance&evaluations=400"));
  assert.equal(unique.measure, "distance");
  assert.ok(unique.runs[1].trace.guarantees.distance.bound.y.length > 100);
  const twice = played("3 -1; -2 1; -2 1", "&measure=distance");
  assert.equal(twice.measure, "gap");
  assert.match(answerWords(twice), /With many equilibria, there is no distance to draw\.$/);
  assert.match(barsDrawing(twice, "x", 30).title, /at one equilibrium of many$/);
});

test("pairs of payoffs never pass for decimals in silence", () => {
  assert.throws(() => parseMatrix(fault("payoff-pairs.tsv")), /could be the decimal 7\.3.*or a pair of payoffs/);
  for (const text of [
    "1,-1\t-1,1\n-1,1\t1,-1",
    "(3, 3) (0, 5)\n(5, 0) (1, 1)",
    "(1,-1), (2,-2)",
    "3,3 0,5\n5,0 1,1",
    "\tC\tD\nC\t3, 3\t0, 5",
  ])
    assert.throws(() => parseMatrix(text), /these are pairs of payoffs/, text);
  const { cost, doubt } = parseMatrix("3,3\t0,5\n5,0\t1,1");
  assert.deepEqual([cost[0], doubt.slice(0, 27)], [[3.3, 0.5], "If 3,3 is a pair of payoffs"]);
  assert.equal(parseMatrix("1,2\n3,4").doubt, "");
});

test("names are read from a spreadsheet, pandas and R, and stand under the bars", () => {
  const cost = [
    [3, -1],
    [-2, 1],
  ];
  const [rows, columns] = [
    ["Go up", "Down"],
    ["Left", "Far right"],
  ];
  for (const [text, rownames, colnames] of [
    ["\tLeft\tFar right\r\nGo up\t3\t-1\r\nDown\t-2\t1\r\n", rows, columns],
    ["x / y\tLeft\tFar right\nGo up\t3\t-1\nDown\t-2\t1", rows, columns],
    [",Left,Far right\nGo up,3,-1\nDown,-2,1\n", rows, columns],
    ["       Left  Far right\nGo up     3         -1\nDown     -2          1", rows, columns],
    ["       Left  Far right\nmove                  \nGo up     3         -1\nDown     -2          1", rows, columns],
    ['"","Left","Far right"\n"Go up",3,-1\n"Down",-2,1', rows, columns],
    ['"";"Left";"Far right"\n"Go up";3;-1\n"Down";-2;1', rows, columns],
    ['"Left" "Far right"\n"Go up" 3 -1\n"Down" -2 1', rows, columns],
    ["|       | Left | Far right |\n|:------|-----:|---:|\n| Go up | 3 | -1 |\n| Down | -2 | 1 |", rows, columns],
    [layOutCost(cost, rows, columns), rows, columns],
    ["       Col 1  Col 2\nRow 1      3     -1\nRow 2     -2      1", ["Row 1", "Row 2"], ["Col 1", "Col 2"]],
    ["     Left Right\nUp      3    -1\nDown   -2     1", ["Up", "Down"], ["Left", "Right"]],
    ['"","V1","V2"\n"1",3,-1\n"2",-2,1', ["1", "2"], ["V1", "V2"]],
    ["   0  1\n0  3 -1\n1 -2  1", ["0", "1"], ["0", "1"]],
    [",0,1\n0,3,-1\n1,-2,1", ["0", "1"], ["0", "1"]],
    ["     [,1] [,2]\n[1,]    3   -1\n[2,]   -2    1", [], []],
    ["     [,1] [,2]\nUp      3   -1\nDown   -2    1", ["Up", "Down"], []],
    ["     L  R\n[1,] 3 -1\n[2,] -2 1", [], ["L", "R"]],
    ['"a, b",c\n3,-1\n-2,1', [], ["a, b", "c"]],
    ["Go up 3 -1\nDown -2 1", rows, []],
  ]) {
    assert.deepEqual(parseMatrix(text), { cost, rownames, colnames, doubt: "" }, text);
    assert.deepEqual(parseMatrix(layOutCost(cost, rownames, colnames)), parseMatrix(text), text);
  }
  assert.deepEqual(barsDrawing(played(layOutCost(cost, rows, columns)), "y", 30).x.ticks, [
    [1, "Left"],
    [2, "Far right"],
  ]);
});
