// What a step of each method costs, as the page's own figure measures it.

import { settle } from "../browser.js";
import { open, quantile, report } from "./measure.js";

/** Each run, with the most that it may take as a multiple of prox-linear's time. */
const RACES = [
  { subgradient: undefined, "proximal-point": undefined, truncated: 2, adam: 4 },
  {
    "subgradient/momentum:0.3": undefined,
    "prox-linear/momentum:0.3": undefined,
    "proximal-point/momentum:0.3": undefined,
    "truncated/momentum:0.3": undefined,
  },
];

const TYPED_ADAM =
  "β1 = 0.9; β2 = 0.999; m ← β1 m + (1 − β1) g; v ← β2 v + (1 − β2) g²; " +
  "m̂ ← m/(1 − β1^t); v̂ ← v/(1 − β2^t); x ← x − α m̂/(√v̂ + 1e-8)";

/**
 * Each run's nanoseconds for a sample, in three turns.
 * @param {import("puppeteer-core").Browser} browser
 * @param {string[]} runs
 */
async function timeRuns(browser, runs) {
  /** @type {number[][]} */
  const turns = [];
  while (turns.length < 3) {
    const page = await open(browser, `view=study&figures=cost&d=100&m=300&stepSize=0.001&runs=${runs}`);
    await settle(page);
    const { series } = await page.evaluate(() => proxlab.figure("cost"));
    turns.push(Object.values(series).map(({ x }) => x[0]));
    await page.close();
  }
  return turns;
}

/**
 * Reports the time of the run at `index` as a multiple of the first run's.
 * @param {string} name
 * @param {number[][]} turns
 * @param {number} index
 * @param {number | undefined} most
 */
function reportRatio(name, turns, index, most) {
  const [ratio, time] = [
    (/** @type {number[]} */ times) => times[index] / times[0],
    (/** @type {number[]} */ times) => times[index],
  ].map((measure) => quantile(turns.map(measure), 0.5));
  report(`${name} at d = 100`, ratio, "×", { most, note: `${time.toFixed(0)} ns` });
}

/** @param {import("puppeteer-core").Browser} browser */
export async function stepCosts(browser) {
  for (const race of RACES) {
    const turns = await timeRuns(browser, ["prox-linear", ...Object.keys(race)]);
    for (const [index, [run, most]] of Object.entries(race).entries()) {
      reportRatio(`${run}, over prox-linear`, turns, index + 1, most);
    }
  }
  const typed = encodeURIComponent(`rule/rule:"${TYPED_ADAM}"`);
  reportRatio("Adam as a typed rule, over the built-in", await timeRuns(browser, ["adam", typed]), 1, 3);
}
