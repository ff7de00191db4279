import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import {
  END,
  assertNear,
  call,
  centre,
  drag,
  figure,
  inBothBrowsers,
  isInked,
  link,
  openDrawer,
  pageTest,
  place,
  settle,
  text,
  type,
  waitForText,
} from "./harness.js";

const [SUBGRADIENT, PROXIMAL_POINT, ENVELOPE] = [
  [0xc9, 0x4a, 0],
  [0, 0x81, 0x5d],
  [0x8a, 0x3f, 0x9c],
];

inBothBrowsers("it opens running, and before the end the better models have converged", async (open) => {
  const page = await open("");
  assert.equal((await call(page, "state")).playing, true);
  await page.waitForFunction(async () => (await proxlab.state()).step >= 100);
  await page.click("#play");
  const { series } = await figure(page, "gap");
  assert.ok(series["prox-linear"].y.at(-1) < 1e-12 && series["proximal point"].y.at(-1) < 1e-12);
  assert.ok(Math.min(...series.subgradient.y) > 1e-3);
  assert.equal(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight), true);
});

inBothBrowsers("a slider replays the same samples, and the canvas shows the script's numbers", async (open) => {
  const page = await open();
  const slider = "#range-subgradientStep";
  await drag(page, await centre(page, slider, 0.6), await centre(page, slider, 0.3));
  const stepSize = Number(await page.$eval(".shared-step .typed", (input) => input.value));
  assert.ok(stepSize > 1e-3 && stepSize < 1e-2, "the sliders are linked and logarithmic");
  const { series } = await figure(page, "gap");
  for (const [method, name, ink] of [
    ["subgradient", "subgradient", SUBGRADIENT],
    ["proximal-point", "proximal point", PROXIMAL_POINT],
  ]) {
    const { gaps } = await call(page, "run", { method, stepSize });
    assert.deepEqual(series[name].y, gaps);
    assert.ok(await isInked(page, "gap", [gaps.length - 1, Math.max(gaps.at(-1), 1e-16)], ink));
  }
  assert.ok(!(await isInked(page, "gap", [90, 1e-9], SUBGRADIENT)));
});

inBothBrowsers("unlinked, one method diverges while the others go on", async (open) => {
  const page = await open(`d=10&m=30&${END}`);
  await openDrawer(page);
  await page.click("[data-key=linked]");
  await settle(page);
  await type(page, ".subgradient .typed", "3");
  const { series } = await figure(page, "gap");
  assert.equal(series.subgradient.label, `subgradient diverged at epoch ${series.subgradient.x.at(-1)}`);
  assert.deepEqual(series["prox-linear"].y, (await call(page, "run", { d: 10, m: 30 })).gaps);
});

inBothBrowsers("the start, the envelope's x and the models' x can be dragged", async (open) => {
  const page = await open(`panels=models&${END}`);
  const handle = (panel) => centre(page, `[data-panel=${panel}] .handle`);
  await settle(page);
  await drag(page, await handle("paths"), await place(page, "paths", [2, -1]));
  const path = (await figure(page, "paths")).series["prox-linear"];
  assertNear(path.x[0], 2, 0.04);
  assertNear(path.y[0], -1, 0.04);

  await drag(page, await handle("envelope"), await place(page, "envelope", [0.3, 1]));
  const [x, prox] = (await text(page, "[data-panel=envelope] .status")).match(/[\d.]+/g).map(Number);
  assertNear(x, 0.3, 0.02);
  assertNear(prox, x / (1 - 2 * 0.25), 0.002);

  const before = (await figure(page, "models")).series["prox-linear"];
  before.x.forEach((y, k) => assertNear(before.y[k], Math.abs(1.25 - y), 1e-12));
  await drag(page, await handle("models"), await place(page, "models", [-1.5, 1]));
  assert.match(await link(page), /modelsAt=-1\.(49|5)/);
});

pageTest("the envelope has its closed form on both sides of λ = ½, and no model passes the bound", async (open) => {
  const page = await open(`overlay=true&${END}`);
  for (const lambda of [0.1, 0.45, 0.8]) {
    await call(page, "open", `overlay=true&lambda=${lambda}&${END}`);
    const { x, y } = (await figure(page, "envelope")).series.envelope;
    x.map(Math.abs).forEach((size, k) => {
      const prox = size < 1 - 2 * lambda ? size / (1 - 2 * lambda) : Math.max(1, size / (1 + 2 * lambda));
      assertNear(y[k], Math.abs(prox ** 2 - 1) + (prox - size) ** 2 / (2 * lambda), 1e-9);
    });
    assert.ok(await isInked(page, "envelope", [x[60], y[60]], ENVELOPE));
    assert.equal((await text(page, "[data-panel=envelope] .caption")).includes("kink"), lambda > 0.5);
  }
  const { "f + (τ/2)(y − x)²": bound, ...models } = (await figure(page, "models")).series;
  assert.equal(Object.keys(models).length, 3);
  for (const model of Object.values(models)) assert.ok(model.y.every((value, k) => value <= bound.y[k] + 1e-12));
});

inBothBrowsers("scrubbing back, stepping and resetting show what a fresh page shows", async (open) => {
  const page = await open();
  await page.mouse.click(...(await centre(page, "#scrub", 0.3)));
  const { step } = await call(page, "state");
  await settle(page);
  await page.click("[data-action=step]");
  const shown = [await figure(page, "gap"), await figure(page, "paths")];
  await openDrawer(page);
  await page.click("#drawer [data-action=reset]");
  assert.equal((await figure(page, "gap")).series.subgradient.y.length, 1);
  const fresh = await open(`at=${step + 1}`);
  assert.deepEqual([await figure(fresh, "gap"), await figure(fresh, "paths")], shown);
});

pageTest("hovering reads out values, and a new seed draws a new instance", async (open) => {
  const page = await open();
  const { y } = (await figure(page, "gap")).series.subgradient;
  await page.mouse.move(...(await place(page, "gap", [50, 1e-6])));
  assert.match(
    await text(page, "[data-panel=gap] .readout"),
    new RegExp(`epoch: 50\nsubgradient: ${Number(y[50].toPrecision(3))}`),
  );
  await openDrawer(page);
  await page.click("#drawer [data-action=seed]");
  await page.click("#play");
  assert.notEqual((await figure(page, "gap")).series.subgradient.y[0], y[0]);
});

pageTest("a refused value is named, and changes nothing", async (open) => {
  const page = await open();
  const before = await link(page);
  for (const [key, value, pattern] of [
    ["d", "0", /^Dimension d must be a whole number from 1 to 10,000/],
    ["epochs", "1e9", /^Epochs must/],
    ["d", "9999", /d × m is/],
  ]) {
    await type(page, `input[data-key=${key}]`, value);
    assert.match(await text(page, "#message-text"), pattern);
    assert.equal(await link(page), before);
  }
});

pageTest(
  "a page at rest asks for no frames or timers, and its canvases have one pixel to a device pixel",
  async (open) => {
    const page = await open("speed=20", { viewport: { width: 1203, height: 701, deviceScaleFactor: 1.5 } });
    await settle(page);
    const requests = await page.evaluate(async () => {
      const [wait, counted] = [setTimeout, []];
      for (const name of ["requestAnimationFrame", "setTimeout", "setInterval"])
        window[name] = () => counted.push(name);
      await new Promise((resolve) => wait(resolve, 600));
      return counted;
    });
    assert.deepEqual(requests, []);
    const ratios = await page.$$eval(".panel canvas", (all) =>
      all.map((canvas) => canvas.width / canvas.getBoundingClientRect().width),
    );
    assert.equal(ratios.length, 3);
    ratios.forEach((ratio) => assertNear(ratio, 1.5, 1e-3));
  },
);

pageTest("a playing page asks for one callback a frame", async (open) => {
  const page = await open("");
  const times = await page.evaluate(async () => {
    const [request, times] = [requestAnimationFrame, []];
    window.requestAnimationFrame = (callback) => request((time) => (times.push(time), callback(time)));
    while (times.length < 20) await new Promise(request);
    return times;
  });
  assert.equal(new Set(times).size, times.length);
});

pageTest("with reduced motion a run appears at its end", async (open) => {
  const page = await open("", {
    before: (page) => page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]),
  });
  const { playing, step, steps } = await call(page, "state");
  assert.deepEqual([playing, step], [false, steps]);
});

pageTest("without SIMD, and before the build, the page says what to do", async (open) => {
  const before = (page) => page.evaluateOnNewDocument(() => (WebAssembly.validate = () => false));
  await waitForText(await open("", { before, wait: false }), "#cannot-start", /SIMD.*current Chrome/);
  const source = await open("", { url: pathToFileURL("index.html").href, wait: false });
  assert.match(await source.evaluate(() => document.body.innerText), /not built yet[^]*\.\/run[^]*index\.html\.$/);
});
