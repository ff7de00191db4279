// What a lecturer sees first, and the gallery, the sliders' tracks, undo, presenting and printing.

import assert from "node:assert/strict";
import { PHONE } from "../../tools/browser.js";
import {
  END,
  call,
  centre,
  drag,
  figure,
  inBothBrowsers,
  link,
  openDrawer,
  pageTest,
  pickTab,
  settle,
  text,
  type,
  waitForText,
} from "./harness.js";

/** Runs in the page. The controls and the type sizes that can be seen, and the leading picture's share of the window. */
function survey() {
  const isSeen = (element) => {
    const { width, height, top, bottom } = element.getBoundingClientRect();
    return width > 1 && height > 1 && bottom > 0 && top < innerHeight && element.checkVisibility();
  };
  const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim());
  const all = [...document.querySelectorAll("#app *")].filter(isSeen);
  const prose = all.filter((element) => hasText(element) && !element.closest("math, sub"));
  const { width, height } = document.querySelector(".panel canvas").getBoundingClientRect();
  return {
    controls: all.filter((element) => element.matches("button, input, select, a, summary")).length,
    smallestType: Math.min(...prose.map((element) => parseFloat(getComputedStyle(element).fontSize))),
    share: (width * height) / (innerWidth * innerHeight),
  };
}

const isWhollyInView = async (page, selector) => (await page.$(selector)).isIntersectingViewport({ threshold: 0.99 });

inBothBrowsers("one picture leads, among few controls and no small type", async (open) => {
  const page = await open("");
  await settle(page);
  const { controls, share } = await page.evaluate(survey);
  assert.ok(controls <= 25 && share >= 0.35, `${controls} controls, ${share} of the window`);
  await openDrawer(page);
  assert.ok(await isWhollyInView(page, "[data-panel=paths] canvas"));
  for (const place of [
    END,
    `problem=formula&${END}`,
    "view=study&rounds=1",
    "view=theory&horizon=100",
    "lesson=rate",
  ]) {
    await call(page, "open", place);
    await settle(page);
    assert.ok((await page.evaluate(survey)).smallestType >= 15, place);
  }
});

/** The colour of a track on the screen at a step size, a little above its middle line. */
async function trackColour(page, run, stepSize) {
  const slider = await page.$(`.step.${run} input[type=range]`);
  const [low, high] = await slider.evaluate(({ min, max }) => [Number(min), Number(max)]);
  const box = await slider.boundingBox();
  const x = box.x + 11 + ((Math.log10(stepSize) - low) / (high - low)) * (box.width - 22);
  const clip = { x: Math.round(x), y: Math.round(box.y + box.height / 2), width: 1, height: 1 };
  const base64 = await page.screenshot({ clip, encoding: "base64", captureBeyondViewport: false });
  return page.evaluate(async (base64) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.drawImage(await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob()), 0, 0);
    return [...context.getImageData(0, 0, 1, 1).data].slice(0, 3);
  }, base64);
}

inBothBrowsers("a track is inked where a script's run converges, and the verdict follows the thumb", async (open) => {
  const page = await open(`epochs=20&${END}`);
  await settle(page);
  for (const stepSize of [0.0003, 0.001, 0.5, 5]) {
    const { objective } = await call(page, "run", { method: "prox-linear", stepSize, epochs: 20 });
    const [red] = await trackColour(page, "prox-linear", stepSize);
    assert.equal(red < 40, objective < 1e-10, `${stepSize}: ${objective}, red ${red}`);
    assert.equal(red < 40, stepSize > 0.1);
  }
  const { shades } = (await call(page, "state")).tracks.subgradient;
  assert.equal(await text(page, ".subgradient .verdict"), "keeps bouncing");
  await type(page, ".shared-step .typed", "1");
  assert.equal(await text(page, ".subgradient .verdict"), "blows up");
  assert.equal(await text(page, ".prox-linear .verdict"), "converges");
  assert.deepEqual((await call(page, "state")).tracks.subgradient.shades, shades);
});

inBothBrowsers(
  "the gallery draws a different thumbnail on each card, and a card opens with its point",
  async (open) => {
    const page = await open();
    await page.click("#open-gallery");
    await page.waitForFunction(() => !document.querySelector(".card canvas:not([data-drawn])"), { timeout: 300_000 });
    const pictures = await page.$$eval(".card canvas", (all) => all.map((canvas) => canvas.toDataURL()));
    assert.ok(pictures.length > 30 && new Set(pictures).size === pictures.length);
    await page.click(".card");
    await waitForText(page, "#gallery-name", /Gradient descent and SGD/);
    assert.deepEqual(await page.$$eval(".step label", (labels) => labels.map((label) => label.childNodes[1].data)), [
      "SGD",
      "gradient descent",
    ]);
    assert.match(await text(page, ".point"), /keeps jittering/);
    await type(page, "input[data-key=epochs]", "7");
    assert.equal(await page.$(".point"), null);
  },
);

inBothBrowsers("keys and buttons undo and redo, and a drag is one step", async (open) => {
  const page = await open();
  const before = await link(page);
  await settle(page);
  await drag(page, await centre(page, "#range-proxLinearStep", 0.6), await centre(page, "#range-proxLinearStep", 0.3));
  const dragged = await link(page);
  assert.notEqual(dragged, before);
  await page.keyboard.down("Control");
  await page.keyboard.press("z");
  await page.keyboard.up("Control");
  assert.equal(await link(page), before);
  await page.click("#redo");
  assert.equal(await link(page), dragged);
  await page.click("#undo");
  await settle(page);
  assert.equal(await page.$eval(".shared-step .typed", ({ value }) => value), "0.15");
  assert.equal(await page.$eval("#undo", (button) => button.ariaDisabled), "true");
});

pageTest("the study opens on a logarithmic axis, and the paper's grid is one click away", async (open) => {
  const page = await open();
  await page.click("[data-action=view][value=study]");
  assert.equal((await figure(page, "final")).x.log, true);
  await pickTab(page, "grid");
  const { x, series } = await figure(page, "final");
  assert.deepEqual([x.log, series.subgradient.x.length, series.subgradient.x.at(-1)], [false, 100, 1]);
});

pageTest("presenting at 1024 × 768 has large type, with the gallery and the formula within reach", async (open) => {
  const page = await open(`problem=formula&${END}`, { viewport: { width: 1024, height: 768 } });
  await page.click("#present");
  await settle(page);
  assert.ok((await page.evaluate(survey)).smallestType >= 18);
  for (const selector of ["#open-gallery", "[data-key=formula]", "[data-panel=envelope] canvas", ".shared-step"]) {
    assert.ok(await isWhollyInView(page, selector), selector);
  }
});

pageTest("on a phone the picture and every slider are in view together", async (open) => {
  const page = await open(END, { viewport: PHONE });
  await settle(page);
  for (const selector of ["[data-panel=paths] canvas", "#range-subgradientStep", "#range-proximalPointStep", "#play"]) {
    assert.ok(await isWhollyInView(page, selector), selector);
  }
  assert.ok((await page.evaluate(survey)).smallestType >= 15);
});

pageTest("printing gives every figure in view on white, in the dark theme too", async (open) => {
  const page = await open(`theme=dark&${END}`);
  await settle(page);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMediaType("print");
  const papers = await page.$$eval("#sheet figure svg", (all) =>
    all.filter((svg) => svg.checkVisibility()).map((svg) => svg.querySelector("polygon").getAttribute("fill")),
  );
  assert.deepEqual(papers, ["#FFFFFF", "#FFFFFF", "#FFFFFF"]);
  assert.equal(await page.$eval("#app", (app) => app.checkVisibility()), false);
  assert.match(await text(page, "#sheet"), /subgradient, step size 0\.15: keeps bouncing/);
});
