// What the benchmarks share: opening the page, timing, tracing and printing.

import { readFileSync } from "node:fs";
import { DESKTOP, PAGE_URL } from "../browser.js";

/** @typedef {import("puppeteer-core").Browser} Browser */
/** @typedef {import("puppeteer-core").Page} Page */

/**
 * @param {string} name
 * @param {number} value
 * @param {string} unit
 * @param {{ least?: number, most?: number, note?: string }} [target]
 */
export function report(name, value, unit, { least, most, note } = {}) {
  const goal = least !== undefined ? `at least ${least}` : most !== undefined ? `at most ${most}` : "";
  const verdict = value >= (least ?? -Infinity) && value <= (most ?? Infinity) ? "met" : "MISSED";
  const remarks = [goal && `${goal}: ${verdict}`, note].filter(Boolean).join("; ");
  console.log(`  ${name.padEnd(58)}${String(Number(value.toPrecision(3))).padStart(8)} ${unit.padEnd(7)}${remarks}`);
}

/**
 * @param {number[]} values
 * @param {number} share
 */
export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

/**
 * @param {number} count
 * @param {() => Promise<number>} measure
 */
export async function median(count, measure) {
  const values = [];
  while (values.length < count) values.push(await measure());
  return quantile(values, 0.5);
}

/**
 * The medians of two measures, taken in turns so that both meet the same load.
 * @param {(() => Promise<number>)[]} measures
 */
export async function inTurns(measures, turns = 7) {
  /** @type {number[][]} */
  const values = [[], []];
  for (let turn = 0; turn < turns; turn++) {
    for (const side of turn % 2 ? [1, 0] : [0, 1]) values[side].push(await measures[side]());
  }
  return values.map((side) => quantile(side, 0.5));
}

/**
 * @param {Browser} browser
 * @param {string} link Paused by default, so that the page takes no time from what is measured.
 */
export async function open(browser, link = "at=0", url = PAGE_URL) {
  const page = await browser.newPage();
  await page.setViewport(DESKTOP);
  await page.goto(`${url}#${link}`);
  await page.evaluate(() => proxlab.ready);
  return page;
}

/**
 * Milliseconds from a call of the scripting interface to its answer.
 * @param {Page} page
 * @param {"run" | "study" | "envelope"} name
 * @param {object} request
 */
export function timeCall(page, name, request) {
  return page.evaluate(
    async (name, request) => {
      const begun = performance.now();
      await proxlab[name](request);
      return performance.now() - begun;
    },
    name,
    request,
  );
}

/**
 * The main thread's milliseconds from the start of each frame to the start of the next, from Chromium's own trace.
 * That counts script, style, layout and painting. The time on the clock includes waiting for a core, and the
 * processor time does not.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 */
export async function traceFrames(page, action) {
  await page.tracing.start({ categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
  const result = await action();
  /** @type {{ name: string, pid: number, tid: number, ts: number, dur?: number, tdur?: number, args?: { name?: string } }[]} */
  const events = JSON.parse(new TextDecoder().decode(await page.tracing.stop())).traceEvents;
  // The painter's worker has frames too.
  const mainThreads = events.filter(({ args }) => args?.name === "CrRendererMain").map(({ tid }) => tid);
  const callbacks = events.filter(({ name, tid }) => name === "FireAnimationFrame" && mainThreads.includes(tid));
  const tasks = events.filter(
    ({ name, pid, tid }) => name === "RunTask" && pid === callbacks[0].pid && tid === callbacks[0].tid,
  );
  /** @type {{ clock: number, processor: number }[]} */
  const frames = [];
  let begun = -Infinity;
  for (const { ts, dur = 0, tdur = 0 } of tasks.sort((a, b) => a.ts - b.ts)) {
    if (callbacks.some((callback) => callback.ts >= ts && callback.ts <= ts + dur)) {
      frames.push({ clock: 0, processor: 0 });
      begun = ts;
    }
    // What starts more than a sixtieth of a second later belongs to no frame.
    if (ts - begun < 1e6 / 60) {
      frames[frames.length - 1].clock += dur / 1000;
      frames[frames.length - 1].processor += tdur / 1000;
    }
  }
  return { clock: frames.map(({ clock }) => clock), processor: frames.map(({ processor }) => processor), result };
}

/**
 * @param {Page} page
 * @param {string} name
 * @param {number | undefined} most
 * @param {() => Promise<string | void>} action May return a note.
 */
export async function reportFrames(page, name, most, action) {
  const { clock, processor, result: remark } = await traceFrames(page, action);
  const note = [
    `${quantile(processor, 0.95).toFixed(1)} of processor time`,
    `median ${quantile(clock, 0.5).toFixed(1)}`,
    remark,
  ];
  report(`95th percentile frame: ${name}`, quantile(clock, 0.95), "ms", {
    most,
    note: note.filter(Boolean).join("; "),
  });
}

/**
 * The most that a page's process, workers included, has held in megabytes, with what it shares with other
 * processes. NaN where there is no /proc to ask.
 * @param {Browser} browser
 */
export async function peakMemory(browser) {
  const { processInfo } = await (await browser.target().createCDPSession()).send("SystemInfo.getProcessInfo");
  try {
    const statuses = processInfo
      .filter(({ type }) => type === "renderer")
      .map(({ id }) => readFileSync(`/proc/${id}/status`, "utf8"));
    return Math.max(...statuses.map((status) => Number(status.match(/VmHWM:\s*(\d+)/)?.[1]) / 1000));
  } catch {
    return NaN;
  }
}
