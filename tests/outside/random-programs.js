// Seeded random methods, with all that the language has. Brackets are often left out, so that precedence counts.

export function randomProgram(seed) {
  let state = seed * 7919 + 1;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return Math.floor(state / 16) % count;
  };
  const pick = (options) => options[below(options.length)];
  const choose = (depth, leaves, forms) => (depth === 0 || below(4) === 0 ? pick(leaves) : pick(forms)(depth - 1));
  const maybeBracketed = (text) => (below(2) ? `(${text})` : text);
  const numpy = (name) => pick([name, `np.${name}`]);
  const operator = () => pick(["+", "-", "*", "+", "-", "*", "/", "//", "%"]);
  const smooth = () => numpy(pick(["sin", "cos", "tanh", "abs", "sign", "arctan", "square"]));
  const guarded = (operand) =>
    pick([
      `${numpy("sqrt")}(abs(${operand}))`,
      `${numpy(pick(["log", "log2", "log10", "log1p"]))}(1 + abs(${operand}))`,
      `${numpy("exp")}(-abs(${operand}))`,
      `${numpy(pick(["tan", "sinh", "cosh"]))}(sin(${operand}))`,
    ]);

  const truth = (depth) =>
    choose(
      depth,
      ["True", "False", "k > 0", "k % 2 == 1", "a < b"],
      [
        (d) => `${number(d)} ${pick(["<", "<=", ">", ">=", "!=", "=="])} ${number(d)}`,
        (d) => `${number(d)} < ${number(d)} <= ${number(d)}`,
        (d) => maybeBracketed(`${truth(d)} ${pick(["and", "or"])} ${truth(d)}`),
        (d) => `not ${truth(d)}`,
      ],
    );
  const number = (depth) =>
    choose(
      depth,
      ["a", "b", "k", "L", "lam", "alpha", "s", "pi", "2", "3", "7", "0.5", "1e-1", "1_0", ".25"],
      [
        (d) => maybeBracketed(`${number(d)} ${operator()} ${number(d)}`),
        (d) => maybeBracketed(`${number(d)} ${operator()} ${number(d)}`),
        (d) => `${pick(["-", "+"])}${number(d)}`,
        (d) => `${number(d)} ** ${pick(["2", "3", "-1", "0.5", "-2.0", "2**-1"])}`,
        (d) => `${smooth()}(${number(d)})`,
        (d) => guarded(number(d)),
        (d) => `${pick(["min", "max", numpy("minimum"), numpy("maximum")])}(${number(d)}, ${number(d)})`,
        (d) => `${pick(["f", "g", "min", "np.max", numpy("sum"), numpy("linalg.norm")])}(${vector(d)})`,
        (d) => `np.linalg.norm(${vector(d)}, ${pick(["1", "2", "np.inf"])})`,
        (d) => pick([`((${vector(d)}) @ (${vector(d)}))`, `${numpy("dot")}(${vector(d)}, ${vector(d)})`]),
        (d) => `(${number(d)} if ${truth(d)} else ${number(d)})`,
        (d) => `(${number(d)} ${pick(["and", "or"])} ${number(d)})`,
      ],
    );
  const vector = (depth) =>
    choose(
      depth,
      ["x", "u", "v", "x", "u.copy()", `${numpy("zeros_like")}(x)`],
      [
        (d) => maybeBracketed(`${vector(d)} ${pick(["+", "-", "*"])} ${vector(d)}`),
        (d) => maybeBracketed(`${vector(d)} ${operator()} ${number(d)}`),
        (d) => maybeBracketed(`${number(d)} ${pick(["+", "-", "*", "/"])} ${vector(d)}`),
        (d) => pick([`-${vector(d)}`, `${vector(d)} ** 2`, `abs(${vector(d)}) ** ${pick(["0.5", "1.5"])}`]),
        (d) => `${smooth()}(${vector(d)})`,
        (d) => guarded(vector(d)),
        (d) => `grad(${vector(d)})`,
        (d) => `prox(${vector(d)}, abs(${number(d)}))`,
        (d) => `${numpy(pick(["minimum", "maximum"]))}(${vector(d)}, ${pick([number, vector])(d)})`,
        (d) => `${numpy("clip")}(${vector(d)}, ${number(d)}, ${number(d)})`,
        (d) => `(${vector(d)} if ${truth(d)} else ${vector(d)})`,
      ],
    );

  const indented = (lines) => lines.map((line) => `    ${line}`);
  const block = (depth) => indented(Array.from({ length: 1 + below(3) }, () => statement(depth)).flat());
  const update = () => pick(["+=", "-=", "*=", "/="]);
  const simple = [
    () => `${pick(["a", "b", "a = b"])} = ${number(3)}`,
    () => `${pick(["u", "v", "x", "x", "u = v"])} = ${vector(3)}`,
    () => `${pick(["u", "v"])} = ${pick(["x", "u", "x.copy()"])}  # a second name`,
    () => `${pick(["u", "v", "x"])} ${update()} ${pick([vector, number])(2)}`,
    () => `${pick(["a", "b"])} ${pick([update(), "//=", "%="])} ${number(2)}; pass`,
    () => pick([`u, x = x, ${vector(2)}`, `a, b, v = b, ${number(2)}, u`]),
    () => `if ${truth(1)}: continue`,
  ];
  const compound = [
    (d) => [`if ${truth(2)}:`, ...block(d), `elif ${truth(2)}:`, ...block(d), "else:", ...block(d)],
    (d) => [`j${d} = 0`, `while j${d} < 3:`, `    j${d} += 1`, ...block(d), `    if ${truth(1)}: break`],
  ];
  const statement = (depth) => (depth > 0 && below(4) === 0 ? pick(compound)(depth - 1) : [pick(simple)()]);
  const last = "    x = tanh(x + u / 2 + v / 3 + a / 5 + b / 7)";
  return [
    "import numpy as np",
    "a, b, u, v = 2, 0.75, x / 3, x",
    "for k in range(iterations):",
    ...block(2),
    ...block(1),
    last,
  ].join("\n");
}
