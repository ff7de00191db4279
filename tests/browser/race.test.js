// Composing the race with the page's controls, and what follows it.

import assert from "node:assert/strict";
import { PHONE } from "../../tools/browser.js";
import {
  END,
  call,
  download,
  figure,
  inBothBrowsers,
  link,
  pageTest,
  pick,
  settle,
  text,
  type,
  useTool,
  waitForText,
} from "./harness.js";

const runNames = async (page) =>
  Object.keys((await figure(page, "gap")).series).filter((name) => !/^initial/.test(name));
const button = (label) => `#drawer button::-p-text(${label})`;

inBothBrowsers("runs are added, changed, copied and removed, and a link brings them back", async (open) => {
  const page = await open(`d=5&m=20&epochs=20&speed=20&${END}`);
  await pick(page, "Add a method", "Adam");
  assert.deepEqual(await runNames(page), ["subgradient", "prox-linear", "proximal point", "Adam"]);
  await page.click(button("Copy this run"));
  await settle(page);
  await page.select('[data-key=method][data-run="4"]', "truncated");
  await type(page, '[data-key=batch][data-run="4"]', "4");
  await page.click('[data-key=editing][value="1"]');
  await settle(page);
  await page.click(button("Remove"));
  assert.deepEqual(await runNames(page), ["prox-linear", "proximal point", "Adam", "truncated, batch 4"]);

  const copy = await open(`${await link(page)}&${END}`);
  const { series } = await figure(copy, "gap");
  const alone = await call(copy, "run", { d: 5, m: 20, epochs: 20, method: "truncated", batch: 4 });
  assert.deepEqual(series["truncated, batch 4"].y, alone.gaps);
  await useTool(copy, "gap", "export");
  assert.match((await download(copy, "[data-action=csv]")).bytes.toString(), /"truncated, batch 4",20,/);
});

pageTest("a refused setting of one run is named, and the race stays", async (open) => {
  const page = await open(`runs=prox-linear,adam&editing=1&${END}`);
  const before = await link(page);
  await type(page, '[data-key=batch][data-run="0"]', "many");
  assert.match(await text(page, "#message-text"), /[Bb]atch/);
  assert.equal(await link(page), before);
});

pageTest("a method's parameter has a slider, and reaches the link and the legend", async (open) => {
  const page = await open(`runs=adam&editing=1&${END}`);
  await type(page, ".typed[data-parameter=beta2]", "0.9");
  assert.match(await link(page), /runs=adam\/beta2:0\.9/);
  const { gaps } = await call(page, "run", { method: "adam", parameters: { beta2: 0.9 } });
  assert.deepEqual((await figure(page, "gap")).series["Adam, β₂ = 0.9"].y, gaps);
  await page.click("[data-action=view][value=theory]");
  await waitForText(page, "#controls", /theorems do not cover Adam/);
});

pageTest("six runs fit a phone", async (open) => {
  const runs = "subgradient,prox-linear,proximal-point,truncated/batch:4,adam,prox-linear/momentum:0.3";
  const page = await open(`runs=${runs}&editing=6&${END}`, { viewport: PHONE });
  assert.equal((await runNames(page)).length, 6);
  const inks = await page.$$eval(".step polygon", (marks) => marks.map((mark) => getComputedStyle(mark).fill));
  assert.equal(new Set(inks).size, 6);
  assert.ok(await page.$eval("#dock", (dock) => dock.scrollWidth <= innerWidth));
});

pageTest("the cost figure times every method", async (open) => {
  const { series } = await figure(await open("view=study&figures=cost"), "cost");
  assert.deepEqual(Object.keys(series), ["subgradient", "prox-linear", "proximal point", "truncated", "Adam"]);
  assert.ok(Object.values(series).every(({ x }) => x[0] > 0 && Number.isFinite(x[0])));
});
