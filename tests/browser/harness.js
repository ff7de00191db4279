// One browser for each test file. A test fails on any console error, uncaught exception or network request.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { DESKTOP, PAGE_URL, launch, settle } from "../../tools/browser.js";

export { settle };
export const END = "at=999999999";

const browsers = new Map();
const scratch = mkdtempSync(join(tmpdir(), "proxlab-"));
after(async () => {
  for (const browser of browsers.values()) await (await browser).close();
  rmSync(scratch, { recursive: true });
});

/** Calls `body` with a function that opens a link and waits for `proxlab.ready`, and with the browser's name. */
export function pageTest(name, body, defaultBrowser = "chromium") {
  test(name, { timeout: 600_000 }, async () => {
    const [pages, errors] = [[], []];
    await body(
      async (
        link = END,
        { viewport = DESKTOP, url = PAGE_URL, browser = defaultBrowser, before, wait = true } = {},
      ) => {
        if (!browsers.has(browser)) browsers.set(browser, launch(browser));
        const page = await (await browsers.get(browser)).newPage();
        pages.push(page);
        page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
        page.on("pageerror", (error) => errors.push(error.message));
        page.on(
          "request",
          (request) => /^(file|blob|data|http:\/\/127\.0\.0\.1):/.test(request.url()) || errors.push(request.url()),
        );
        await page.setViewport(browser === "firefox" ? { width: viewport.width, height: viewport.height } : viewport);
        await before?.(page);
        await page.goto(link ? `${url}#${link}` : url);
        if (wait) await page.evaluate(() => proxlab.ready);
        return page;
      },
      defaultBrowser,
    ).finally(async () => {
      // The next test starts without this one's draft of slides.
      for (const page of pages) await page.evaluate(() => localStorage.clear()).catch(() => {});
      for (const page of pages) await page.close();
      assert.deepEqual(errors, []);
    });
  });
}

export function inBothBrowsers(name, body) {
  for (const browser of ["chromium", "firefox"]) pageTest(`${name} (${browser})`, body, browser);
}

/** Calls the scripting interface. Infinity and NaN survive the way back. */
export async function call(page, name, argument) {
  const text = await page.evaluate(
    async (name, argument) =>
      JSON.stringify(await proxlab[name](argument), (_, value) =>
        typeof value === "number" && !Number.isFinite(value) ? `number:${value}` : value,
      ),
    name,
    argument,
  );
  return JSON.parse(text, (_, value) =>
    typeof value === "string" && value.startsWith("number:") ? Number(value.slice(7)) : value,
  );
}

export async function figure(page, panel) {
  await settle(page);
  return call(page, "figure", panel);
}

/** How many workers there are besides the painter. */
export async function solverWorkers(page) {
  const names = await Promise.all(page.workers().map((worker) => worker.evaluate("self.name")));
  return names.filter((name) => name !== "painter").length;
}

export const reducedMotion = (page) => page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);

export const link = async (page) => (await call(page, "state")).link;
export const text = (page, selector) => page.$eval(selector, (element) => element.textContent.trim());
export const waitForText = (page, selector, pattern) =>
  page.waitForFunction(
    (selector, source) => new RegExp(source).test(document.querySelector(selector)?.textContent),
    {},
    selector,
    pattern.source,
  );

/** Opens the drawer of settings, unless it is open. */
export async function openDrawer(page) {
  await page.$eval("#open-drawer", (button) => button.ariaExpanded === "true" || button.click());
  await page.waitForSelector("#drawer-controls > *", { visible: true });
}

/** Chooses a value in a menu that is in view or in the drawer. */
export async function choose(page, selector, value) {
  if (!(await page.$(selector))) await openDrawer(page);
  await page.select(selector, value);
}

/** Picks the card with this name in the gallery. */
export async function pickCard(page, name) {
  await page.$eval("#open-gallery", (button) => button.click());
  await page.$$eval(
    ".card b",
    (names, name) => names.find(({ textContent }) => textContent === name).parentElement.click(),
    name,
  );
}

/** Clicks one of the tabs over a picture or a study. */
export async function pickTab(page, label) {
  await settle(page);
  await page.click(`.tabs button::-p-text(${label})`);
  await settle(page);
}

/** Clicks one of the buttons that a panel shows while the pointer is over it. */
export async function useTool(page, panel, action) {
  await settle(page);
  await page.hover(`[data-panel=${panel}] h2`);
  await page.click(`[data-panel=${panel}] [data-action=${action}]`);
}

/** Types into a box that is in view or in the drawer. */
export async function type(page, selector, value) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  if (!(await (await page.$(selector))?.isVisible())) await openDrawer(page);
  await page.$eval(selector, (input) => {
    input.focus();
    input.select();
  });
  await page.keyboard.type(value);
  await page.keyboard.press("Enter");
  await settle(page);
}

/** Where a point of a panel's plot is in the window. */
export async function place(page, panel, [x, y]) {
  const { area, ...axes } = await figure(page, panel);
  const box = await (await page.$(`[data-panel=${panel}] canvas`)).boundingBox();
  const share = ({ low, high, log }, value) =>
    log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  return [
    box.x + area[0] + share(axes.x, x) * (area[2] - area[0]),
    box.y + area[3] - share(axes.y, y) * (area[3] - area[1]),
  ];
}

export async function centre(page, selector, along = 0.5) {
  const box = await (await page.$(selector)).boundingBox();
  return [box.x + along * box.width, box.y + box.height / 2];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
  await settle(page);
}

/** Whether the canvas has this colour within a few pixels of a point of the plot. */
export async function isInked(page, panel, point, colour) {
  const at = await place(page, panel, point);
  return page.$eval(
    `[data-panel=${panel}] canvas`,
    (canvas, [x, y], colour) => {
      const box = canvas.getBoundingClientRect();
      const ratio = canvas.width / box.width;
      const { data } = canvas
        .getContext("2d")
        .getImageData((x - box.x - 3) * ratio, (y - box.y - 3) * ratio, 7 * ratio, 7 * ratio);
      return data.some((_, k) => k % 4 === 0 && colour.every((channel, c) => Math.abs(data[k + c] - channel) < 40));
    },
    at,
    colour,
  );
}

/** The name and bytes of the file that a click offers. */
export async function download(page, selector) {
  const { name, bytes } = await page.$eval(
    selector,
    (button) =>
      new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = async function () {
          const reader = new FileReader();
          reader.onload = () => resolve({ name: this.download, bytes: reader.result.split("base64,")[1] });
          reader.readAsDataURL(await (await fetch(this.href)).blob());
        };
        button.click();
      }),
  );
  return { name, bytes: Buffer.from(bytes, "base64") };
}

export function scratchFile(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

export async function upload(page, name, content) {
  await (await page.$("#file")).uploadFile(scratchFile(name, content));
}

export async function useTable(page, name, content) {
  await upload(page, name, content);
  await page.waitForSelector("#data-use:enabled");
  await page.click("#data-use");
  await page.waitForSelector(".source");
}

/** Chooses an entry of one of the drawer's menus by its words. */
export async function pick(page, menu, entry) {
  const selector = `select[aria-label="${menu}"]`;
  await openDrawer(page);
  await settle(page);
  const value = await page.$eval(selector, (list, entry) => [...list].find(({ text }) => text === entry).value, entry);
  await page.select(selector, value);
  await settle(page);
}

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}
