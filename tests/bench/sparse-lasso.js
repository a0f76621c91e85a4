/** Gaussian entries in random places, and b from 2% of the columns plus noise. λ = λ_max/20. */
export function sparseLasso(rows, columns, perRow) {
  let state = 1;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const gaussian = () => Number((Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())).toFixed(5));
  const signal = Array.from({ length: columns }, () => (uniform() < 0.02 ? gaussian() : 0));
  const [indptr, indices, data, b, pull] = [[0], [], [], [], new Float64Array(columns)];
  for (let i = 0; i < rows; i++) {
    const places = new Set();
    while (places.size < perRow) places.add(Math.floor(uniform() * columns));
    const row = [...places].sort((a, b) => a - b).map((j) => [j, gaussian()]);
    b.push(row.reduce((sum, [j, value]) => sum + value * signal[j], gaussian()));
    for (const [j, value] of row) {
      indices.push(j);
      data.push(value);
      pull[j] += value * b[i];
    }
    indptr.push(data.length);
  }
  const lambda = pull.reduce((largest, value) => Math.max(largest, Math.abs(value))) / 20;
  return { A: { shape: [rows, columns], indptr, indices, data }, b, lambda };
}
