/** Forward-backward with 1/L at scale `features`, as anyone would write it. Returns the last F. */
export function plainForwardBackward({ A, b, lambda }, lipschitz, iterations) {
  const [p, n] = [A.length, A[0].length];
  const [a, x, gradient] = [Float64Array.from(A.flat()), new Float64Array(n), new Float64Array(n)];
  const residual = new Float64Array(p);
  for (let k = 0; k <= iterations; k++) {
    for (let i = 0; i < p; i++) {
      let sum = -b[i];
      for (let j = 0; j < n; j++) sum += a[i * n + j] * x[j];
      residual[i] = sum;
    }
    if (k === iterations) break;
    gradient.fill(0);
    for (let i = 0; i < p; i++) {
      const r = residual[i];
      for (let j = 0; j < n; j++) gradient[j] += a[i * n + j] * r;
    }
    for (let j = 0; j < n; j++) {
      const v = x[j] - gradient[j] / n / lipschitz;
      x[j] = Math.sign(v) * Math.max(0, Math.abs(v) - lambda / lipschitz);
    }
  }
  return (
    residual.reduce((sum, r) => sum + r * r, 0) / 2 / n + lambda * x.reduce((sum, value) => sum + Math.abs(value), 0)
  );
}

/** Extragradient on a matrix game with s = α, as anyone would write it. Returns the last of its gaps. */
export function plainGame(cost, alpha, iterations) {
  const [p, n] = [cost.length, cost[0].length];
  const [m, forX, forY] = [Float64Array.from(cost.flat()), new Float64Array(p), new Float64Array(n)];
  const evaluate = (x, y) => {
    forY.fill(0);
    for (let i = 0; i < p; i++) {
      const share = x[i];
      let sum = 0;
      for (let j = 0; j < n; j++) {
        sum += m[i * n + j] * y[j];
        forY[j] -= m[i * n + j] * share;
      }
      forX[i] = sum;
    }
  };
  const stepped = (from, field) => {
    const v = from.map((entry, k) => entry - alpha * field[k]);
    const sorted = v.toSorted();
    let [sum, level] = [0, Number.NEGATIVE_INFINITY];
    for (let count = 1; count <= v.length; count++) {
      sum += sorted[v.length - count];
      level = Math.max(level, (sum - 1) / count);
    }
    return v.map((entry) => Math.max(0, entry - level));
  };
  let [x, y] = [new Float64Array(p).fill(1 / p), new Float64Array(n).fill(1 / n)];
  for (let k = 0; ; k++) {
    evaluate(x, y);
    const gap = -Math.min(...forY) - Math.min(...forX);
    if (k === iterations) return gap;
    evaluate(stepped(x, forX), stepped(y, forY));
    [x, y] = [stepped(x, forX), stepped(y, forY)];
  }
}

/** The norm of the costs without their row and column means, by power iteration. */
export function plainGameLipschitz(cost) {
  const centred = (v) => {
    const mean = v.reduce((sum, entry) => sum + entry) / v.length;
    return v.map((entry) => entry - mean);
  };
  let [y, squared] = [centred(cost[0]), 0];
  for (let k = 0; k < 2000; k++) {
    const x = centred(cost.map((row) => row.reduce((sum, entry, j) => sum + entry * y[j], 0)));
    const image = centred(y.map((_, j) => x.reduce((sum, entry, i) => sum + entry * cost[i][j], 0)));
    squared = Math.hypot(...image);
    y = image.map((entry) => entry / squared);
  }
  return Math.sqrt(squared);
}
