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
 * @param {Browser} browser
 * @param {string} link Paused by default, so that the page takes no time from what is measured.
 */
export async function open(browser, link = "at=0") {
  const page = await browser.newPage();
  await page.setViewport(DESKTOP);
  await page.goto(`${PAGE_URL}#${link}`);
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
 * The main thread's milliseconds in each sixtieth of a second that has any work, from Chromium's own trace.
 * That counts script, style, layout and painting. A task counts whole toward the interval it starts in.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 */
export async function traceFrames(page, action) {
  await page.tracing.start({ categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
  await action();
  /** @type {{ name: string, pid: number, tid: number, ts: number, dur?: number }[]} */
  const events = JSON.parse(new TextDecoder().decode(await page.tracing.stop())).traceEvents;
  const frame = events.find((event) => event.name === "FireAnimationFrame");
  if (!frame) throw new Error("the trace holds no frame");
  /** @type {Map<number, number>} */
  const intervals = new Map();
  const drawn = new Set();
  for (const { name, ts, dur = 0 } of events.filter(({ pid, tid }) => pid === frame.pid && tid === frame.tid)) {
    const interval = Math.floor(((ts - frame.ts + 4000) * 60) / 1e6);
    if (name === "RunTask") intervals.set(interval, (intervals.get(interval) ?? 0) + dur / 1000);
    if (name === "FireAnimationFrame") drawn.add(interval);
  }
  return [...drawn].map((interval) => intervals.get(interval) ?? 0);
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
