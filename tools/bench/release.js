// This page beside an earlier release's, measured in turns so that both meet the same load.

import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { PAGE_URL, settle } from "../browser.js";
import { timeToFirstMove } from "./live.js";
import { inTurns, open, report, timeCall, traceFrames } from "./measure.js";
import { dropTable, envelopeRequest } from "./solver.js";

/** @typedef {import("puppeteer-core").Browser} Browser */
/** @typedef {import("puppeteer-core").Page} Page */
/** @typedef {(browser: Browser, url: string) => Promise<number>} Measure Gives milliseconds. */
/** @typedef {[name: string, measure: Measure, turns?: number]} Comparison Brief ones vary most, and get more turns. */

/**
 * @param {string} link
 * @param {(page: Page) => Promise<number>} measure
 * @returns {Measure}
 */
const onPage = (link, measure) => async (browser, url) => {
  const page = await open(browser, link, url);
  return measure(page).finally(() => page.close());
};

/**
 * The second call is timed, once the workers have started and the module is optimized.
 * @param {"run" | "study"} name
 * @param {object} request
 */
const call = (name, request) =>
  onPage("at=0", async (page) => {
    await timeCall(page, name, request);
    return timeCall(page, name, request);
  });

/**
 * The main thread's mean processor time in a frame. Every frame of the screen is asked for, so that those count too
 * in which a page has nothing to do.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 */
async function meanFrame(page, action) {
  await page.evaluate(() => {
    const askAgain = () => void requestAnimationFrame(askAgain);
    askAgain();
  });
  const { processor } = await traceFrames(page, action);
  return processor.reduce((sum, time) => sum + time) / processor.length;
}

const RUN = { d: 100, m: 300, epochs: 4000, noise: 0.1, stepSize: 0.001 };
const PLAYED = [
  "phase-retrieval",
  "blind-deconvolution",
  "picture",
  "covariance",
  "robust-pca",
  "dictionary",
  "cvar",
  "least-absolute-deviations",
  "smooth-regression",
  "formula",
];

/** @type {Comparison[]} */
const MEASURES = [
  ["first moving frame", (_, url) => timeToFirstMove(url), 31],
  ...["subgradient", "prox-linear", "proximal-point"].map(
    (method) => /** @type {Comparison} */ ([`one run: ${method}`, call("run", { ...RUN, method }), 15]),
  ),
  ["study: phase retrieval (100, 300)", call("study", { d: 100, m: 300 })],
  ["study: blind deconvolution (50, 50, 200)", call("study", { problem: "blind-deconvolution", d: 50, m: 200 }), 15],
  ["envelope at (100, 300)", onPage("at=0", async (page) => timeCall(page, "envelope", await envelopeRequest(page)))],
  ["theory figures", onPage("view=theory", (page) => settle(page).then(() => page.evaluate(() => performance.now())))],
  ["10 MB table", onPage("at=0", async (page) => 1000 * (await page.evaluate(dropTable, 10)).seconds), 15],
  ...PLAYED.map(
    (problem) =>
      /** @type {Comparison} */ ([
        `a frame of playback: ${problem}`,
        onPage(`v=1&problem=${problem}`, (page) => meanFrame(page, () => sleep(2500))),
      ]),
  ),
];

/** @param {Browser} browser */
export async function release(browser) {
  const { RELEASE_PAGE, RELEASE } = process.env;
  if (!RELEASE_PAGE) throw new Error("Set RELEASE_PAGE to the earlier page's path, or use ./run bench.");
  const urls = [PAGE_URL, pathToFileURL(resolve(RELEASE_PAGE)).href];
  for (const [name, measure, turns] of MEASURES) {
    const [now, then] = await inTurns(
      urls.map((url) => () => measure(browser, url)),
      turns,
    );
    const note = `${now.toPrecision(3)} against ${then.toPrecision(3)} ms`;
    report(`${name}, over ${RELEASE}`, now / then, "×", {
      most: name.startsWith("a frame of playback") ? undefined : 1.2,
      note,
    });
  }
}
