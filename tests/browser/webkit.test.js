import assert from "node:assert/strict";
import { END, call, link, settle } from "./harness.js";
import { assertRunsMatchNative, assertStudiesMatchRuns } from "./same-bits.js";
import { webKitTest } from "./webkit-harness.js";

const PLACES = [
  END,
  `problem=formula&${END}`,
  "problem=cvar&at=0",
  "problem=picture&at=0",
  "view=study&rounds=1",
  "view=theory&regularizer=none&horizon=100",
  "lesson=three-models",
  "view=article&section=weak-convexity",
  `embed=true&panel=gap&${END}`,
];

/** Runs in the page. A plot that was drawn has many colours, and a blank or black one has one. */
function coloursOfPlots() {
  const canvases = [...document.querySelectorAll(".panel:not([data-blank]) canvas")];
  // The article empties the canvases of figures that are far from the window.
  return canvases
    .filter((canvas) => canvas.width > 0 || !canvas.closest("article"))
    .map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
}

webKitTest("a seed gives the bits of the native build", async (open) => {
  await assertRunsMatchNative(await open());
});

webKitTest("a study gives the bits of single runs, with any number of workers", async (open) => {
  await assertStudiesMatchRuns(await open());
});

webKitTest("every view draws its plots", async (open) => {
  const page = await open();
  for (const place of PLACES) {
    await call(page, "open", place);
    await settle(page);
    const colours = await page.evaluate(coloursOfPlots);
    assert.ok(colours.length > 0 && colours.every((count) => count > 20), `${place}: ${colours}`);
    assert.equal(await page.evaluate(() => document.querySelector("#message-text").textContent), "", place);
  }
});

webKitTest("clicks step a run and open Share with its link", async (open) => {
  const page = await open("at=0");
  await page.click("[data-action=step]");
  await settle(page);
  assert.match(await link(page), /&at=1$/);
  await page.click("[data-action=share]");
  assert.match(await page.evaluate(() => document.querySelector("#share[open] #share-link").value), /&at=1$/);
});
