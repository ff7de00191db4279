// The baseline: phase retrieval as one would write it in plain JavaScript, one run at a time.

/**
 * Runs in the page, so it refers to nothing outside itself. Returns the milliseconds that the runs took.
 * @param {{ d: number, m: number, epochs: number, stepSizes: number[], methods: string[], noise: number }} request
 */
export function plainRuns({ d, m, epochs, stepSizes, methods, noise }) {
  const normal = () => Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
  /** @param {Float64Array} a @param {Float64Array} x */
  function dot(a, x) {
    let sum = 0;
    for (let j = 0; j < x.length; j++) sum += a[j] * x[j];
    return sum;
  }
  const [truth, start] = [0, 1].map(() => Float64Array.from({ length: d }, () => normal() / Math.sqrt(d)));
  const rows = Array.from({ length: m }, () => Float64Array.from({ length: d }, normal));
  const b = Float64Array.from(rows, (a) => dot(a, truth) ** 2 + noise * normal());
  const norms = Float64Array.from(rows, (a) => dot(a, a));
  const samples = Uint32Array.from({ length: epochs * m }, () => Math.random() * m);

  /** @param {string} method @param {number} alpha @param {number} p @param {number} i */
  function move(method, alpha, p, i) {
    if (method === "subgradient") return -2 * p * alpha * Math.sign(p * p - b[i]);
    if (method === "prox-linear")
      return -2 * p * Math.max(-alpha, Math.min(alpha, (p * p - b[i]) / (4 * p * p * norms[i])));
    const w = 2 * alpha * norms[i];
    const kink = Math.sqrt(Math.max(b[i], 0));
    const size = Math.max(Math.abs(p) / (1 + w), w < 1 ? Math.min(kink, Math.abs(p) / (1 - w)) : kink);
    return ((p < 0 ? -size : size) - p) / norms[i];
  }

  /** @param {string} method @param {number} alpha @param {Float64Array} x @param {number} first */
  function epoch(method, alpha, x, first) {
    for (let t = first; t < first + m; t++) {
      const a = rows[samples[t]];
      const c = move(method, alpha, dot(a, x), samples[t]);
      for (let j = 0; j < x.length; j++) x[j] += c * a[j];
    }
    let gap = 0;
    for (let i = 0; i < m; i++) gap += Math.abs(dot(rows[i], x) ** 2 - b[i]);
    return gap / m;
  }

  const begun = performance.now();
  const gaps = [];
  for (const method of methods) {
    for (const alpha of stepSizes) {
      const x = start.slice();
      for (let k = 0; k < epochs; k++) gaps.push(epoch(method, alpha, x, k * m));
    }
  }
  if (!(gaps[gaps.length - 1] < 10)) throw new Error("the baseline's last run should have stayed bounded");
  return performance.now() - begun;
}
