// Moving plots are painted by a worker, and must look as they do when the page paints them.

import assert from "node:assert/strict";
import { assertNear, inBothBrowsers, pageTest, settle } from "./harness.js";

const SLIDER = "#range-proxLinearStep";

/** Runs in the page. Keeps the plots in motion between two step sizes, until `stopMoving` is called. */
function startMoving(selector) {
  const slider = document.querySelector(selector);
  let moves = 0;
  const timer = setInterval(() => {
    slider.value = String(-1 - 0.01 * (moves++ % 2));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  }, 20);
  window.stopMoving = () => clearInterval(timer);
}

/**
 * Runs in the page. Holds back the painter's work until `releasePainter` is called.
 * A screenshot in Firefox can deadlock with a worker that is painting, and then shows its canvas blank.
 */
async function holdPainter() {
  const { postMessage } = Worker.prototype;
  const held = [];
  Worker.prototype.postMessage = function (...message) {
    held.push(() => postMessage.apply(this, message));
  };
  window.releasePainter = () => {
    Worker.prototype.postMessage = postMessage;
    held.forEach((post) => post());
  };
  await new Promise((resolve) => setTimeout(resolve, 500));
}

/** The share of pixels that differ plainly between two pictures. */
const shareThatDiffers = (page, pictures) =>
  page.evaluate(async (pictures) => {
    const read = async (base64) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 0, image.width, image.height).data;
    };
    const [one, other] = await Promise.all(pictures.map(read));
    return one.filter((channel, k) => k % 4 === 0 && Math.abs(channel - other[k]) > 60).length / (one.length / 4);
  }, pictures);

const picture = async (page, panel) =>
  (await page.$(`[data-panel=${panel}] .plot`)).screenshot({ encoding: "base64", captureBeyondViewport: false });

for (const [panel, link] of [
  ["gap", "at=80"],
  ["paths", "at=80"],
  ["paths", "at=80&pathsAs=surface&theme=dark"],
  ["recovery", "problem=picture&side=16&at=2000"],
]) {
  inBothBrowsers(`in motion, ${panel} with ${link} looks as it does at rest`, async (open) => {
    const page = await open(`${link}&proxLinearStep=0.1`);
    await settle(page);
    await page.evaluate(startMoving, SLIDER);
    await page.waitForSelector(`[data-panel=${panel}] .painted`);
    await page.evaluate(holdPainter);
    const moving = await picture(page, panel);
    await page.evaluate(() => window.releasePainter());
    await page.evaluate(() => window.stopMoving());
    await settle(page);
    assert.equal(await page.$(".overlay"), null);
    const [position, number] = await page.$$eval(`${SLIDER}, .shared-step input`, (all) =>
      all.map(({ value }) => value),
    );
    assertNear(Number(number), 10 ** position, 1e-3);
    const resting = await picture(page, panel);
    await page.$eval(`[data-panel=${panel}] canvas`, (canvas) => (canvas.style.opacity = "0"));
    const [differs, inked] = [
      await shareThatDiffers(page, [moving, resting]),
      await shareThatDiffers(page, [await picture(page, panel), resting]),
    ];
    assert.ok(differs < 0.3 * inked, `${differs} of the pixels differ, and ${inked} are inked`);
  });
}

inBothBrowsers("before printing, the page takes its moving plots back from the worker", async (open) => {
  const page = await open("at=80");
  await settle(page);
  await page.evaluate(startMoving, SLIDER);
  const overlays = await page.evaluate(async () => {
    while (!document.querySelector(".painted")) await new Promise(requestAnimationFrame);
    dispatchEvent(new Event("beforeprint"));
    return document.querySelectorAll(".overlay").length;
  });
  assert.equal(overlays, 0);
});

pageTest("without the worker, the page paints moving plots itself", async (open) => {
  const before = (page) =>
    page.evaluateOnNewDocument(() => delete HTMLCanvasElement.prototype.transferControlToOffscreen);
  const page = await open("at=80", { before });
  await settle(page);
  const painted = () => page.$eval("[data-panel=paths] canvas", (canvas) => canvas.toDataURL());
  const first = await painted();
  await page.evaluate(startMoving, SLIDER);
  await page.waitForFunction(
    (first) => document.querySelector("[data-panel=paths] canvas").toDataURL() !== first,
    {},
    first,
  );
  assert.equal(await page.$(".overlay"), null);
});
