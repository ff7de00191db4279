// The runs that must give the same bits in every browser, and the checks that they do.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { call } from "./harness.js";

const METHODS = ["subgradient", "prox-linear", "proximal-point"];

const RUNS = [
  ...[1, 2, 7, 100].map((d) => ({ d, stepSize: 0.02, epochs: 20 })),
  { d: 9, m: 50, noise: 0.1, outliers: 0.1, start: "spectral", schedule: "geometric", stepSize: 0.01, seed: 2 ** 50 },
  { d: 5, m: 20, regularizer: { kind: "mcp" }, output: "random-subgradient", schedule: "diminishing", epochs: 10 },
  { problem: "blind-deconvolution", d1: 6, d2: 11, m: 70, stepSize: 0.3 },
  { problem: "blind-deconvolution", d: 3, regularizer: { kind: "ball" }, epochs: 5 },
  ...[
    "picture",
    "covariance",
    "robust-pca",
    "dictionary",
    "cvar",
    "least-absolute-deviations",
    "smooth-regression",
  ].map((problem) => ({ problem, epochs: 2 })),
  { problem: "network", epochs: 3 },
  { problem: "network", layers: [5, 3], activation: "softplus", loss: "logistic", m: 20, batch: 2, epochs: 2 },
  { problem: "network", activation: "relu", loss: "square", shape: "wave", m: 20, stepSize: 0.05, epochs: 2 },
  { problem: "formula", formula: "|sin(x)y - 1| + exp(x/3) + max(x, y^2)", epochs: 20 },
].flatMap((run) => METHODS.map((method) => ({ ...run, method })));

/** Each browser must equal the native build, whose kernels are the portable twins, and so every other. */
export async function assertRunsMatchNative(page) {
  const queries = RUNS.map((run) =>
    Object.entries(run)
      .map(([key, value]) => `${key}=${value.kind ?? value}`)
      .join("&"),
  );
  const program = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/examples/run`;
  const lines = execFileSync(program, queries, { encoding: "utf8" }).trim().split("\n");
  assert.equal(lines.length, RUNS.length);
  for (const [index, run] of RUNS.entries()) {
    const [status, ...gaps] = lines[index].split(" ");
    const answer = await call(page, "run", run);
    assert.deepEqual(
      [answer.status, answer.gaps],
      [status, gaps.map((gap) => Number(gap.replace("inf", "Infinity")))],
      queries[index],
    );
  }
}

export async function assertStudiesMatchRuns(page) {
  const stepSizes = [1e-4, 0.003, 0.01, 0.03, 0.05, 0.1, 0.2, 0.4, 0.7, 1, 3];
  for (const size of [
    { d: 10, m: 30 },
    { problem: "blind-deconvolution", d: 7, m: 35 },
    { problem: "covariance", d: 4, m: 40, epochs: 20 },
  ]) {
    const study = await call(page, "study", { ...size, stepSizes, rounds: 3, seed: 5 });
    assert.deepEqual(await call(page, "study", { ...size, stepSizes, rounds: 3, seed: 5, workers: 1 }), study);
    assert.deepEqual(Object.keys(study), METHODS);
    for (const [method, { finalGap, epochsToTarget }] of Object.entries(study)) {
      for (const [index, stepSize] of stepSizes.entries()) {
        const round = index % 3;
        const { objective, gaps } = await call(page, "run", { ...size, method, stepSize, round, seed: 5 });
        const reached = gaps.findIndex((gap) => gap <= 1e-4);
        assert.deepEqual(
          [finalGap[index][round], epochsToTarget[index][round]],
          [objective, reached < 0 ? null : reached],
        );
      }
    }
  }
}
