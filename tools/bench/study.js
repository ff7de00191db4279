// The step-size study against plain JavaScript and numba, and the page while it runs.

import { execFileSync } from "node:child_process";
import { settle } from "../browser.js";
import { median, open, peakMemory, report, reportFrames, timeCall } from "./measure.js";
import { plainRuns } from "./plain.js";

/** @typedef {import("puppeteer-core").Browser} Browser */

const LARGEST = { problem: "phase-retrieval", d: 100, m: 300 };
const ONE_CORE = { workers: 1, earlyStop: false };

async function numbaMilliseconds() {
  // A pinned BLAS kernel would slow the baseline.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("OPENBLAS_")));
  return 1000 * Number(execFileSync(process.env.PYTHON ?? "python3", ["tools/bench/baseline.py", "time"], { env }));
}

/** @param {Browser} browser */
export async function study(browser) {
  const page = await open(browser);
  /** @param {object} options */
  const time = (options) => median(3, () => timeCall(page, "study", { ...LARGEST, ...options }));
  const cold = await timeCall(page, "study", LARGEST);
  const stepSizes = Array.from({ length: 100 }, (_, k) => 1e-4 + (k * (1 - 1e-4)) / 99);
  const request = {
    d: 100,
    m: 300,
    epochs: 100,
    stepSizes,
    methods: ["subgradient", "prox-linear", "proximal-point"],
    noise: 0,
  };
  const plain = await median(3, () => page.evaluate(plainRuns, request));
  const likeForLike = await time(ONE_CORE);
  const perStep = (/** @type {number} */ milliseconds) => (milliseconds / 9).toFixed(1);
  report("one core, no early stop, against plain JavaScript", plain / (likeForLike / 15), "×", {
    least: 6,
    note: `${perStep(likeForLike / 15)} against ${perStep(plain)} ns a step`,
  });
  const [whole, one, two] = [await time({}), await time({ workers: 1 }), await time({ workers: 2 })];
  const numba = await median(3, numbaMilliseconds);
  const against = (/** @type {number} */ milliseconds) =>
    `${(milliseconds / 1000).toFixed(2)} against ${(numba / 1000).toFixed(2)} s`;
  report("whole study against numba (one core, never stops early)", numba / whole, "×", {
    least: 4,
    note: against(whole),
  });
  report("the same, as the page's first study", numba / cold, "×", { note: against(cold) });
  report("like for like: one worker and no early stop, against numba", numba / likeForLike, "×", {
    note: against(likeForLike),
  });
  report("two workers against one", one / two, "×", { least: 1.7 });
  report("ten times the rounds, in time", (await timeCall(page, "study", { ...LARGEST, rounds: 150 })) / whole, "×");
}

/** @param {Browser} browser */
export async function studySizes(browser) {
  const page = await open(browser);
  const sizes = {
    "phase-retrieval": [
      [10, 30],
      [50, 150],
      [100, 300],
    ],
    "blind-deconvolution": [
      [10, 30],
      [10, 50],
      [50, 200],
      [100, 400],
    ],
  };
  for (const [problem, pairs] of Object.entries(sizes)) {
    for (const [d, m] of pairs) {
      report(
        `${problem}, d = ${d}, m = ${m}`,
        (await median(3, () => timeCall(page, "study", { problem, d, m }))) / 1000,
        "s",
      );
    }
  }
}

/** @param {Browser} browser */
export async function studyFrames(browser) {
  const page = await open(browser, "view=study&problem=blind-deconvolution");
  await settle(page);
  await reportFrames(page, "while twelve figures fill", 16, async () => {
    await page.click("[data-key=figures][value=grid]");
    await page.waitForFunction(() => document.getElementById("cancel")?.textContent === "Cancel", { polling: 20 });
    await page.waitForFunction(() => document.getElementById("cancel")?.textContent !== "Cancel", {
      polling: 200,
      timeout: 0,
    });
  });
  report("the page's whole process, at its peak", await peakMemory(browser), "MB", { most: 300 });
}
