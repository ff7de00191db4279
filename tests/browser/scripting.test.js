import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { assertNear, call, inBothBrowsers, pageTest } from "./harness.js";

const METHODS = ["subgradient", "prox-linear", "proximal-point"];
const reference = (name) => JSON.parse(readFileSync(`tests/reference/${name}.json`, "utf8"));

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
  { problem: "formula", formula: "|sin(x)y - 1| + exp(x/3) + max(x, y^2)", epochs: 20 },
].flatMap((run) => METHODS.map((method) => ({ ...run, method })));

// Both browsers must equal the native build, whose kernels are the portable twins, and so each other.
inBothBrowsers("a seed gives the bits of the native build", async (open) => {
  const page = await open();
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
});

inBothBrowsers("a study gives the bits of single runs, with any number of workers", async (open) => {
  const page = await open();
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
});

pageTest("the reference steps and envelopes come out through the scripting interface", async (open) => {
  const page = await open();
  const dot = (a, x) => a.reduce((sum, entry, j) => sum + entry * x[j], 0);
  for (const { spec, minimum } of reference("steps").filter(({ spec }) => spec.method === "proximal-point")) {
    const { x, objective } = await call(page, "run", spec);
    const move = x.map((entry, j) => entry - spec.x0[j]);
    assertNear(objective + dot(move, move) / (2 * spec.stepSize), minimum, 1e-7 * (1 + minimum));
  }
  for (const { spec, value, gradientNorm } of reference("envelopes")) {
    const found = await call(page, "envelope", spec);
    assertNear(found.value, value, 1e-8);
    assertNear(found.gradientNorm, gradientNorm, 1e-3);
    assert.equal(found.certified, true);
  }
  const beyond = await call(page, "envelope", { data: { a: [[1]], b: [1] }, lambda: 0.5, x: [0.2] });
  assert.match(beyond.note, /nothing is certified/);
});

inBothBrowsers("bad input rejects with an Error that names the field, and the page goes on", async (open) => {
  const page = await open();
  const failures = await page.evaluate(async () => {
    const [data, cycle] = [{ a: [[1, 2]], b: [1] }, {}];
    cycle.data = cycle;
    const cases = [
      ["run", { stepsize: 1 }, "stepsize"],
      ["run", { stepSize: "0.1" }, "stepSize"],
      ["run", { stepSize: NaN }, "stepSize"],
      ["run", { seed: 1n }, "seed"],
      ["run", { d: 1e9 }, "d must"],
      ["run", { d: 5000, m: 100000 }, "d × m"],
      ["run", { problem: "lasso" }, "phase-retrieval"],
      ["run", { level: 0.9 }, "level"],
      ["run", { problem: "cvar", level: 1 }, "level"],
      ["run", { problem: "robust-pca", d: 4, rank: 5 }, "rank"],
      ["run", { problem: "formula", formula: "x +" }, "formula"],
      ["run", { data: { a: [[1, 2], [3]], b: [1, 2] } }, "row 2 of data.a"],
      ["run", { data: { a: [[1]], b: [1, 2] } }, "data.b"],
      ["run", { data: { a: [[Infinity]], b: [1] } }, "data.a"],
      ["run", { data: { a: [], b: [] } }, "data.a"],
      ["run", { data: { a: new Array(1e9), b: [] } }, "too large"],
      ["run", { data, d: 3 }, "d = 3"],
      ["run", { data, x0: [1] }, "x0"],
      ["run", { data, samples: [1] }, "samples"],
      ["run", { regularizer: { kind: "ball", radius: -1 } }, "regularizer.radius"],
      ["run", { regularizer: { kind: "ball", weight: 1 } }, "weight"],
      ["run", { regularizer: { kind: "cone" } }, "regularizer.kind"],
      ["run", cycle, "data"],
      ["run", 7, "object"],
      ["study", { stepSizes: [] }, "stepSizes"],
      ["study", { stepSizes: [0] }, "stepSizes"],
      ["study", { d: 100, m: 300, rounds: 1000, epochs: 1000 }, "300,000 runs"],
      ["envelope", { data, lambda: 0, x: [1, 1] }, "lambda"],
      ["envelope", { data, lambda: 0.01 }, "x"],
      ["readTable", { bytes: "1,2" }, "bytes"],
      ["readTable", { bytes: new Uint8Array(33e6) }, "limit"],
      ["readTable", { bytes: new TextEncoder().encode("1,2,3\n4,5,6\n7,x,9") }, "3, column 2"],
    ];
    const failures = [];
    for (const [name, request, named] of cases) {
      const outcome = await proxlab[name](request).catch((error) => error);
      if (!(outcome instanceof Error && outcome.message.includes(named))) failures.push(`${name} ${named}: ${outcome}`);
    }
    return failures;
  });
  assert.deepEqual(failures, []);
  assert.equal((await call(page, "run")).status, "converged");
});

pageTest("readTable gives data as run takes it", async (open) => {
  const page = await open();
  const [{ data, notes }, { x }] = await page.evaluate(async () => {
    const bytes = new TextEncoder().encode(
      "Returns\r\nDate;A;B\r\n02.01.2024;1,5%;-0,25%\r\n03.01.2024;-2,1%;0,5%\r\n",
    );
    const table = await proxlab.readTable({ problem: "cvar", bytes });
    return [table, await proxlab.run({ problem: "cvar", data: table.data, level: 0.5 })];
  });
  assert.deepEqual(data, {
    returns: [
      [0.015, -0.0025],
      [-0.021, 0.005],
    ],
  });
  assert.ok(notes.length > 0);
  assertNear(x[0] + x[1], 1, 1e-12);
});
