// The live page: start-up, the cost of a frame, a slider's lag and memory.

import { setTimeout as sleep } from "node:timers/promises";
import { DESKTOP, PAGE_URL, launch, settle } from "../browser.js";
import { median, open, peakMemory, quantile, report, reportFrames } from "./measure.js";

/** @typedef {import("puppeteer-core").Browser} Browser */

/**
 * In a new browser.
 * @param {string} url
 */
export async function timeToFirstMove(url) {
  const browser = await launch();
  const page = await browser.newPage();
  await page.setViewport(DESKTOP);
  // The browser's own start-up is not the page's.
  await sleep(1000);
  await page.goto(url, { waitUntil: "domcontentloaded" });
  const measuring = page.evaluate(async () => {
    while (!((await proxlab.state()).step > 1)) await new Promise(requestAnimationFrame);
    return performance.now();
  });
  return measuring.finally(() => browser.close());
}

export async function startUp() {
  const milliseconds = await median(5, () => timeToFirstMove(PAGE_URL));
  report("opening the file to the first moving frame, cold", milliseconds, "ms", { most: 500 });
}

/**
 * @param {Browser} browser
 * @param {string} link
 */
export async function timeToFillTracks(browser, link) {
  const page = await browser.newPage();
  await page.setViewport(DESKTOP);
  await page.goto(`${PAGE_URL}#${link}`, { waitUntil: "domcontentloaded" });
  const filling = page.evaluate(async () => {
    await proxlab.ready;
    const begun = performance.now();
    /** @param {{ shades: number[] }} track */
    const isFull = ({ shades }) => shades.length === 97;
    while (!Object.values((await proxlab.state()).tracks).every(isFull)) await new Promise(requestAnimationFrame);
    return performance.now() - begun;
  });
  return filling.finally(() => page.close());
}

/** @param {Browser} browser */
export async function tracks(browser) {
  const milliseconds = await median(5, () => timeToFillTracks(browser, ""));
  report("from the first frame to full tracks, on a bare address", milliseconds, "ms", { most: 500 });
}

/** @param {Browser} browser */
export async function frames(browser) {
  const problems = ["blind-deconvolution", "picture", "covariance", "robust-pca", "dictionary", "cvar"];
  for (const link of ["", "d=100&m=300&stepSize=0.05", ...problems.map((problem) => `problem=${problem}`)]) {
    const page = await open(browser, link);
    await reportFrames(page, link || "default", 8, async () => {
      await sleep(10_000);
      const { step, steps } = await page.evaluate(() => proxlab.state());
      return `${Math.round((100 * step) / steps)}% played in 10 s`;
    });
    await page.close();
  }
  for (const link of ["", "d=100&m=300"]) {
    const page = await open(browser, `${link}&at=1000000`);
    await settle(page);
    const name = link || "default";
    const lags = await page.evaluate(dragSlider);
    report(`slider to the whole new curve, worst of 60: ${name}`, Math.max(...lags), "frames", {
      most: link ? undefined : 2,
      note: `median ${quantile(lags, 0.5)}`,
    });
    await reportFrames(page, `dragging, ${name}`, undefined, async () => void (await page.evaluate(dragSlider)));
    await page.close();
  }
}

/** Runs in the page. The frames from each move until every drawn curve has ended. */
export async function dragSlider() {
  const slider = /** @type {HTMLInputElement} */ (document.getElementById("range-proxLinearStep"));
  const lags = [];
  for (let move = 0; move < 60; move++) {
    const before = (await proxlab.figure("gap")).series.subgradient.y[1];
    slider.value = String(-3 + move / 40);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    for (let lag = 1; lags.length === move; lag++) {
      await new Promise(requestAnimationFrame);
      const { series } = await proxlab.figure("gap");
      const ended = Object.values(series).every(
        ({ x, y }) => x.at(-1) === 100 || y.at(-1) < 1e-13 || y.at(-1) === Infinity,
      );
      if (ended && series.subgradient.y[1] !== before) lags.push(lag);
    }
  }
  return lags;
}

/** @param {Browser} browser */
export async function memory(browser) {
  const page = await open(browser, "d=10&m=100&noise=0.1&stepSize=0.001&epochs=10000&at=1000000");
  const session = await page.createCDPSession();
  const held = async () => {
    await settle(page);
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize } = await session.send("Runtime.getHeapUsage");
    return (usedSize + (await page.evaluate(() => proxlab.state())).memory) / 1e6;
  };
  /** @param {number} count */
  const reset = (count) =>
    page.evaluate(async (count) => {
      for (let done = 0; done < count; done++) {
        for (const action of ["reset", "play"])
          /** @type {HTMLElement} */ (document.querySelector(`[data-action=${action}]`)).click();
        await new Promise(requestAnimationFrame);
      }
      await proxlab.open("d=10&m=100&noise=0.1&stepSize=0.001&epochs=10000&at=1000000");
    }, count);
  await settle(page);
  await reset(50);
  const before = await held();
  await page.evaluate(() => proxlab.open("d=10&m=100&noise=0.1&stepSize=0.002&epochs=10000&at=1000000"));
  report("heap growth over another million steps of each method", (await held()) - before, "MB", {
    most: 1,
    note: `from ${before.toFixed(1)}`,
  });
  await reset(1000);
  report("heap growth after a thousand resets too", (await held()) - before, "MB", { most: 1 });
  await page.close();

  const fresh = await launch();
  await settle(await open(fresh, "problem=picture"));
  report("the picture problem's whole process, at its peak", await peakMemory(fresh), "MB", { most: 200 });
  await fresh.close();
}
