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
