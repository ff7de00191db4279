// From a dropped table or a picked function to its answer.

import assert from "node:assert/strict";
import {
  assertNear,
  choose,
  download,
  figure,
  inBothBrowsers,
  link,
  openDrawer,
  pageTest,
  pickCard,
  settle,
  text,
  type,
  upload,
  useTable,
  waitForText,
} from "./harness.js";
import { inEveryBrowser } from "./webkit-harness.js";

/** price = 3 + 0.002·area − 5·age, but for one wild row and one with a gap. */
function houses() {
  const rows = Array.from({ length: 30 }, (_, k) => {
    const [area, age] = [500 + ((k * 37) % 30) * 100, (k * 7) % 11];
    return [k === 4 ? 900 : 3 + 0.002 * area - 5 * age, area, age].join();
  });
  return ["price,area,age", ...rows, "1,NA,2"].join("\n");
}

inBothBrowsers("a regression's response is chosen with one menu, and its answer is in view", async (open) => {
  const page = await open("problem=least-absolute-deviations&speed=20&at=0");
  await upload(page, "houses.csv", houses());
  await waitForText(page, "#data-summary", /1 row has a gap/);
  await page.select('[data-column="0"]', "b");
  await page.waitForSelector("#data-use:enabled");
  await page.click("#data-use");
  await settle(page);
  assert.match(await text(page, "#controls"), /Chosen for this data: .*an intercept/);
  const lines = (await download(page, "[data-panel=answer] [data-action=download-table]")).bytes.toString().split("\n");
  for (const [row, [name, value]] of Object.entries({ area: 0.002, age: -5, intercept: 3 }).entries()) {
    const [label, optimum, , proxLinear] = lines[row + 1].split(",");
    assert.equal(label, `"${name}"`);
    assertNear(optimum / value, 1, 1e-6);
    assertNear(proxLinear / value, 1, 1e-2);
  }
  await openDrawer(page);
  await page.click("#drawer button::-p-text(Race on the raw data)");
  await settle(page);
  assert.match(await link(page), /scaling=none/);
});

inEveryBrowser("a pasted table is fitted, and its answer is copied with tabs", async (open) => {
  const page = await open("speed=20&at=0");
  const until = (selector) =>
    page.evaluate(async (selector) => {
      while (!document.querySelector(selector)) await new Promise((resolve) => setTimeout(resolve, 20));
    }, selector);
  await page.click("#open-gallery");
  await page.click("#gallery [data-action=data]");
  await page.evaluate(() => {
    const box = Object.assign(document.querySelector("#paste"), { value: "dose\tgain\n1\t3\n2\t5\n3\t7\n4\t9\n5\t40" });
    box.dispatchEvent(new Event("input", { bubbles: true }));
  });
  await until("#data-use:enabled");
  await page.click("#data-use");
  await settle(page);
  // What the browser puts on the clipboard is the selection as it is laid out, which only Firefox cannot report.
  await page.evaluate(() =>
    addEventListener("copy", ({ target }) => (window.copied = String(getSelection()) || target.value)),
  );
  await page.click("[data-panel=answer] [data-action=copy-table]");
  const [header, slope] = (await page.evaluate(() => window.copied)).split("\n").map((line) => line.split("\t"));
  assert.deepEqual([header[1], slope[0]], ['"optimum"', '"dose"']);
  assertNear(Number(slope[1]), 2, 1e-6);
});

pageTest("runs that all stop short of the optimum can be lengthened from the answer", async (open) => {
  const page = await open("problem=least-absolute-deviations&speed=20&at=0");
  const rows = Array.from({ length: 30 }, (_, k) => [k, (k * 7) % 11, k + Math.sin(k)].join());
  await useTable(page, "wave.csv", rows.join("\n"));
  await settle(page);
  const notice = "[data-panel=answer] .notice";
  assert.equal(await text(page, notice), "");
  await type(page, "input[data-key=epochs]", "10");
  assert.match(await text(page, notice), /No run came within 1%/);
  await page.click(`${notice} button`);
  await settle(page);
  assert.match(await link(page), /epochs=30\b/);
});

pageTest("a function from the gallery gets settings that solve it, and lists its summands on request", async (open) => {
  const page = await open("problem=formula&speed=20&at=0");
  await settle(page);
  await pickCard(page, "Rosenbrock");
  const { x, y } = (await figure(page, "paths")).series["prox-linear"];
  assertNear(Math.hypot(x.at(-1) - 1, y.at(-1) - 1), 0, 0.3);
  const gaps = (await figure(page, "gap")).series["prox-linear"].y;
  assert.ok(gaps.at(-1) < 1e-3 * gaps[0]);
  await choose(page, "[data-key=sampling]", "summands");
  await settle(page);
  assert.equal((await page.$$(".summands li")).length, 2);
});
