// The data dialog: where a table goes, what its preview shows, and how it is corrected.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertNear, download, inBothBrowsers, link, pageTest, pick, pickCard } from "./harness.js";
import { settle, text, upload, waitForText } from "./harness.js";

const PHONE = { width: 390, height: 844 };
const LAD = "least-absolute-deviations";

const reference = (name) => readFileSync(new URL(`../reference/tables/${name}`, import.meta.url));
const problem = (page) => page.$eval("#data-problem", (menu) => menu.value);
const roles = (page) =>
  page.$$eval("#data-preview select", (menus) => menus.map((menu) => menu.selectedOptions[0].text));
const plotted = (page) => page.$eval("#data-plot", (canvas) => canvas.ariaLabel);
const ready = (page) => page.waitForSelector("#data-use:enabled");

async function preview(page, name) {
  await upload(page, name, reference(name));
  await waitForText(page, "#data-summary", new RegExp(`${name}: `));
}

async function use(page) {
  await ready(page);
  await page.click("#data-use");
  await page.waitForSelector(".source");
  await settle(page);
}

/** The optimum's column of the answer, under the names of its rows. */
async function optimum(page) {
  const { bytes } = await download(page, "[data-panel=answer] [data-action=download-table]");
  const rows = bytes.toString().trim().split("\n").slice(1);
  return Object.fromEntries(
    rows.map((row) => row.split(",")).map(([name, value]) => [JSON.parse(name), Number(value)]),
  );
}

inBothBrowsers("each table dropped on the fresh page goes to the problem that it suits", async (open) => {
  const page = await open("");
  for (const [name, suited] of [
    ["cash-not-settled.csv", "cvar"],
    ["two-class-text.csv", "network"],
    ["fresh-page-xy.csv", LAD],
  ]) {
    await preview(page, name);
    assert.equal(await problem(page), suited, name);
    // A correction to one table does not hold the next to its problem.
    if (suited === "cvar") await page.select('[data-column="1"]', "skip");
  }
  assert.deepEqual(await roles(page), ["Predictor", "Response"]);
  assert.match(await plotted(page), /y against x/);
  await page.click("#data-others button[value=smooth-regression]");
  await use(page);
  assert.match(await link(page), /problem=smooth-regression/);
});

inBothBrowsers("the preview follows typing, and keeps a corrected role", async (open) => {
  const page = await open();
  await page.$eval("[data-action=data]", (button) => button.click());
  await page.type("#paste", "<b>t,h\n0.5,7\n1.5,9");
  await waitForText(page, "#data-summary", /2 rows, 2 columns/);
  await page.select('[data-column="0"]', "b");
  await ready(page);
  await page.type("#paste", "\n2.5,8");
  await waitForText(page, "#data-summary", /3 rows/);
  await ready(page);
  assert.deepEqual(await roles(page), ["Response", "Predictor"]);
  assert.match(await plotted(page), /<b>t against h/);
  assert.equal(await page.$("#data-preview b"), null);
});

pageTest("categories become indicators with one menu, and the answer names them", async (open) => {
  const page = await open();
  await preview(page, "categorical.csv");
  assert.deepEqual(await roles(page), ["Predictor", "Skip", "Response"]);
  await page.select("#data [name=indicators]", "true");
  await use(page);
  const answer = await optimum(page);
  assert.deepEqual(Object.keys(answer), ["age", "member = yes", "intercept", "objective"]);
  assertNear(answer.objective, 0.7019480519480517, 1e-8);
});

inBothBrowsers("a workbook's sheet can be chosen, also after one that holds no table", async (open) => {
  const page = await open();
  await preview(page, "sheets.xlsx");
  assert.match(await plotted(page), /length against load/);
  await page.select("#data-sheet", "0");
  await waitForText(page, "#data-fault", /no rows of numbers/);
  await page.select("#data-sheet", "2");
  await ready(page);
  assert.match(await plotted(page), /level against days since 2024-02-27/);
});

pageTest("a table stays loaded for another problem, and a card shows its own example", async (open) => {
  const page = await open();
  await preview(page, "constant-column.csv");
  await use(page);
  assert.deepEqual(Object.keys(await optimum(page)), ["income", "intercept", "objective"]);
  await pick(page, "Problem for your data", "Smooth nonconvex regression");
  assert.match(await link(page), /problem=smooth-regression.*intercept=true/);
  assert.match(await text(page, ".source"), /constant-column\.csv, 11 × 2/);
  await page.$eval("[data-action=data]", (button) => button.click());
  await ready(page);
  assert.deepEqual(await roles(page), ["Skip", "Predictor", "Response"]);
  await pickCard(page, "A smooth loss in a box");
  await settle(page);
  assert.equal(await page.$(".source"), null);
});

pageTest("readTable takes indicators and a sheet, and says what a table suits", async (open) => {
  const page = await open();
  const read = (name, options) =>
    page.evaluate(
      (bytes, options) => proxlab.readTable({ ...options, bytes: new Uint8Array(bytes) }),
      [...reference(name)],
      { problem: LAD, ...options },
    );
  const { data, suits, predictors } = await read("categorical.csv", { indicators: true });
  assert.deepEqual([data.a[0], suits[0], predictors], [[56, 1], LAD, ["age", "member = yes"]]);
  const lake = await read("sheets.xlsx", { sheet: "Lake" });
  assert.deepEqual(lake.sheets, ["About", "Spring", "Lake"]);
  assert.deepEqual(lake.data.a.flat(), [0, 2, 3, 8]);
});

pageTest("on a phone the dialog fits, with the button in view and no small type", async (open) => {
  const page = await open(undefined, { viewport: PHONE });
  await preview(page, "fewer-rows-than-unknowns.csv");
  await page.click("#data-corrections summary");
  const { overflow, bottom, smallest } = await page.$eval("#data", (dialog) => ({
    overflow: dialog.scrollWidth - dialog.clientWidth,
    bottom: dialog.querySelector("#data-use").getBoundingClientRect().bottom,
    smallest: Math.min(...[...dialog.querySelectorAll("*")].map((part) => parseFloat(getComputedStyle(part).fontSize))),
  }));
  assert.equal(overflow, 0);
  assert.ok(bottom <= PHONE.height, `the button ends at ${bottom}`);
  assert.ok(smallest >= 15, `${smallest} px`);
});
