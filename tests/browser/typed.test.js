// What a user types besides a plain function: rules, constants and models.
import assert from "node:assert/strict";
import {
  END,
  assertNear,
  call,
  centre,
  download,
  drag,
  figure,
  inBothBrowsers,
  link,
  pageTest,
  pick,
  place,
  settle,
  text,
  type,
  useTable,
  waitForText,
} from "./harness.js";

const RULE = "textarea[data-key=rule]";
const FORMULA = ".formula-box [data-key=formula]";
const valueOf = (page, selector) => page.$eval(selector, ({ value }) => value);

inBothBrowsers("a typed rule races at once, and a mistake leaves the last good one running", async (open) => {
  const page = await open(`stepSize=0.01&${END}`);
  await pick(page, "Add a method", "Your own rule");
  await call(page, "open", `${await link(page)}&${END}`);
  const rule = "m ← βm + g; x ← x − α m/2";
  await type(page, RULE, rule);
  const curve = async (name) => (await figure(page, "gap")).series[name].y;
  const gaps = async (parameters) =>
    (await call(page, "run", { method: "rule", rule, parameters, stepSize: 0.01 })).gaps;
  assert.deepEqual(await curve("your own rule"), await gaps({}));
  assert.equal((await call(page, "state")).tracks.rule.shades.length, 97);

  await type(page, ".constants .typed", "0.5");
  assert.match(await valueOf(page, RULE), /^β = 0\.5\n/);
  assert.deepEqual(await curve("your own rule"), await gaps({ β: 0.5 }));

  await page.focus(RULE);
  await page.$eval(RULE, (box) => box.setSelectionRange(box.value.length, box.value.length));
  await page.keyboard.type("k ← <b>");
  await settle(page);
  assert.equal(await text(page, "#rule-error mark"), "<");
  assert.deepEqual(await curve("your own rule"), await gaps({ β: 0.5 }));
  const other = await open(await link(page));
  assert.deepEqual((await figure(other, "gap")).series["your own rule"].y, await gaps({ β: 0.5 }));
});

pageTest("a known rule opens with its idea and source, beside another that stays editable", async (open) => {
  const page = await open(`problem=network&runs=rule&stepSize=0.01&${END}`);
  await pick(page, "Add a method", "AdaGrad, as a rule");
  assert.match(await text(page, ".point"), /AdaGrad \(Duchi/);
  await page.click("#controls .tabs button::-p-text(momentum)");
  await settle(page);
  assert.match(await valueOf(page, RULE), /m ← β m/);
  assert.deepEqual(Object.keys((await figure(page, "gap")).series).slice(0, 2), ["momentum", "AdaGrad"]);
});

inBothBrowsers("an unknown letter is offered a slider, and the axes hold still under it", async (open) => {
  const page = await open(`problem=formula&${END}`);
  await type(page, FORMULA, "L(w) = k |w^2 - 1|");
  await page.click("[data-offer]");
  await settle(page);
  const before = await figure(page, "paths");
  assert.equal(before.x.title, "w");
  const slider = ".constants [type=range]";
  await drag(page, await centre(page, slider, 0.55), await centre(page, slider, 1));
  assert.match(await valueOf(page, FORMULA), /k = 10;/);
  assert.equal(await page.$eval(slider, ({ max }) => max), "10");
  const after = await figure(page, "paths");
  assert.deepEqual([after.x, after.y], [before.x, before.y]);
  assertNear(after.series.subgradient.y[0] / before.series.subgradient.y[0], 10, 1e-9);
});

pageTest("where a function can be read in two ways, the page says which was taken", async (open) => {
  const page = await open(`problem=formula&${END}`);
  await type(page, FORMULA, "e^3x - 6x");
  const { warnings } = await call(page, "readFormula", { formula: "e^3x - 6x" });
  assert.ok(warnings.length === 1 && (await text(page, ".formula-warnings")) === warnings[0]);
});

const DECAY = Array.from({ length: 20 }, (_, t) => `${t},${40 * Math.exp(-t / 6) + 3 + Math.sin(7 * t) / 5}`);
const answerOf = (page, name) =>
  page.$$eval(
    "[data-panel=answer] tbody tr",
    (rows, name) => Number(rows.find((row) => row.firstChild.textContent === name).children[1].textContent),
    name,
  );

inBothBrowsers("a typed model fits a table, and a dragged point moves the fit until it is put back", async (open) => {
  const page = await open(`problem=model&${END}`);
  await useTable(page, "decay.csv", ["t,counts", ...DECAY].join("\n"));
  await type(page, FORMULA, "cuonts ~ a exp(-t/tau) + c");
  assert.match(await text(page, "#formula-error"), /“cuonts”.*counts/);
  await type(page, FORMULA, "counts ~ a exp(-t/tau) + c");
  await waitForText(page, "[data-panel=answer] .status", /has settled/);
  const tau = await answerOf(page, "tau");
  assertNear(tau, 6, 0.1);
  assert.match(
    (await download(page, "[data-panel=answer] [data-action=download-table]")).bytes.toString(),
    /"tau",(5\.9|6\.0)/,
  );

  const { data } = (await figure(page, "recovery")).series;
  await drag(page, await place(page, "recovery", [8, data.y[8]]), await place(page, "recovery", [8, 40]));
  assertNear(Number((await link(page)).match(/moved=9,([\d.]+)/)[1]), 40, 3);
  assert.ok((await answerOf(page, "tau")) > 7);
  const { series } = await figure(page, "recovery");
  const atOutlier = (loss) => series[`best for the ${loss} loss`].y[Math.round((8 / 19) * 160)] - data.y[8];
  assert.ok(atOutlier("square") > 1.5 && Math.abs(atOutlier("absolute")) < 0.5);
  await page.click("[data-panel=answer] .notice button");
  await settle(page);
  assert.equal(await answerOf(page, "tau"), tau);

  await type(page, FORMULA, "counts ~ a b exp(-t/tau)");
  await waitForText(page, "[data-panel=answer] .status", /do not determine a and b/);
  assert.ok(await page.$("[data-panel=gap]"));
  await type(page, FORMULA, "counts ~ a exp(-t/tau)");
  assert.ok(await page.$("[data-panel=paths]"));
});

pageTest("an exported instance lets a program of one's own repeat the run", async (open) => {
  const page = await open(`d=3&m=12&epochs=5&stepSize=0.05&${END}`);
  await page.click("#top [data-action=export]");
  const file = JSON.parse((await download(page, "[data-action=save-instance]")).bytes);
  const dot = (u, v) => u.reduce((sum, entry, k) => sum + entry * v[k], 0);
  let x = file.x0;
  for (const i of file.samples) {
    const a = file.data.a[i];
    const [c, g] = [dot(a, x) ** 2 - file.data.b[i], a.map((entry) => 2 * dot(a, x) * entry)];
    const share = Math.max(-1, Math.min(1, c / (file.stepSize * dot(g, g))));
    x = x.map((entry, k) => entry - file.stepSize * share * g[k]);
  }
  const expected = (await call(page, "run", { d: 3, m: 12, epochs: 5, stepSize: 0.05 })).x;
  x.forEach((entry, k) => assertNear(entry, expected[k], 1e-12));
  assert.deepEqual((await call(page, "run", file)).x, expected);
});
