// What the Games view reads and says, apart from its pictures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { layOutCost, parseCost, printCost } from "../../www/src/views/games/cost-text.ts";
import { mixAt, onTriangle, valueWords } from "../../www/src/views/games/strategies.ts";
import { PLAY } from "../../www/src/views/games/study.ts";
import { finish, stateOf } from "./solver.js";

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
    ["\tRock\tPaper\nRock\t0\t1", "row 1 looks like labels; please leave out those of the rows and the columns"],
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
  const words = (low, high, range) => valueWords({ values: [low, 0, high], range });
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
    const [circling, scouting] = Object.values(plan).map(finish);
    assert.deepEqual([circling.status === "converged", scouting.status], [false, "converged"]);
    assert.match(valueWords(scouting.strategies), /^0\.14(29|286)$/);
  }
});
