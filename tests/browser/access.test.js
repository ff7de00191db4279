import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import axe from "axe-core";
import { DESKTOP, PHONE } from "../../tools/browser.js";
import {
  END,
  call,
  centre,
  figure,
  inBothBrowsers,
  link,
  openDrawer,
  pageTest,
  settle,
  text,
  upload,
} from "./harness.js";

const PLACES = [
  END,
  `problem=formula&${END}`,
  "problem=cvar&at=0",
  "view=study",
  "view=study&figures=grid&rounds=1&stepCount=4",
  "view=study&figures=heat&rounds=1",
  "view=theory&regularizer=none&horizon=100",
  "view=theory&problem=picture&side=32",
  "lesson=three-models",
  `embed=true&panel=gap&${END}`,
  `d=0&${END}`,
];

for (const [theme, viewport] of [
  ["light", DESKTOP],
  ["dark", DESKTOP],
  ["light", PHONE],
  ["dark", PHONE],
]) {
  pageTest(`axe-core finds nothing, and nothing sticks out: ${theme}, ${viewport.width} px`, async (open) => {
    const page = await open(END, { viewport });
    await page.evaluate(axe.source);
    const audit = async (place) => {
      await settle(page);
      const violations = await page.evaluate(async () =>
        (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      );
      const tooWide = await page.$$eval("html, #top, #sidebar, #drawer, .bar, .panel, dialog[open]", (all) =>
        all
          .filter((element) => element.scrollWidth > element.clientWidth + 1)
          .map((element) => element.id || element.className),
      );
      assert.deepEqual([...violations, ...tooWide], [], place);
    };
    for (const place of PLACES) {
      await call(page, "open", `${place}&theme=${theme}`);
      await audit(place);
    }
    await openDrawer(page);
    for (const place of [
      `runs=adam,truncated&editing=1&linked=false&${END}`,
      "view=study&rounds=1",
      "lead=step&at=1",
    ]) {
      await call(page, "open", `${place}&theme=${theme}`);
      await audit(`the drawer with ${place}`);
    }
    for (const action of ["share", "export", "gallery", "data"]) {
      await page.$eval(`[data-action=${action}]`, (button) => button.click());
      await audit(action);
    }
    await upload(page, "table.csv", "a1,a2,b\n1,2,3\n4,5,x\n");
    await page.waitForSelector("#data-preview table");
    await audit("preview");
  });
}

inBothBrowsers("the keyboard alone reaches a handle, moves it, and opens a run of the study", async (open) => {
  const page = await open();
  const tabTo = async (selector) => {
    await settle(page);
    for (let presses = 0; !(await page.$(`${selector}:focus`)); presses++) {
      assert.ok(presses < 60, selector);
      await page.keyboard.press("Tab");
    }
  };
  const start = async () => ["x", "y"].map(async (axis) => (await figure(page, "paths")).series.subgradient[axis][0]);
  const [x, y] = await Promise.all(await start());
  await tabTo("[data-panel=paths] .handle");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  const [movedX, movedY] = await Promise.all(await start());
  assert.ok(movedX > x + 0.1 && movedY < y - 0.03);
  assert.match(
    await page.$eval("[data-panel=gap] canvas", (canvas) => canvas.ariaLabel),
    /Function gap.*prox-linear goes from [\d.]+ at 0 to/,
  );

  await call(page, "open", "view=study");
  await tabTo("[data-panel=final] canvas");
  await page.keyboard.press("ArrowRight");
  const [, gap] = (await text(page, "#spoken")).match(/ends at (\S+)/);
  await page.keyboard.press("Enter");
  assert.equal((await figure(page, "gap")).series["prox-linear"].y.at(-1), Number(gap));
});

pageTest("on a phone the plot stays in view while a finger moves its slider or its handle", async (open) => {
  const page = await open(END, { viewport: PHONE });
  const swipe = async ([x, y], across) => {
    await page.touchscreen.touchStart(x, y);
    for (const share of [0.3, 0.6, 1]) await page.touchscreen.touchMove(x + share * across, y);
    // Lifted in mid-motion it would be a fling, and Chromium ignores the tap that ends one.
    await sleep(300);
    await page.touchscreen.touchEnd();
    await settle(page);
  };
  await settle(page);
  await swipe(await centre(page, "[data-panel=paths] .handle"), 60);
  assert.match(await link(page), /x0=/);
  await page.tap("[data-action=tab][value=gap]");
  await swipe(await centre(page, "#range-proximalPointStep", 0.62), -100);
  assert.match(await link(page), /stepSize=0\.00/);
  for (const selector of ["[data-panel=gap] canvas", "#range-proximalPointStep"]) {
    assert.ok(await (await page.$(selector)).isIntersectingViewport({ threshold: 0.99 }), selector);
  }
});

pageTest("a clicker steps through panels and lessons in presenter mode", async (open) => {
  const page = await open("at=0");
  const typeSize = () => page.$eval(".plot", (plot) => parseFloat(getComputedStyle(plot).fontSize));
  const plain = await typeSize();
  await page.click("#present");
  await page.waitForFunction(() => document.fullscreenElement);
  for (const key of ["PageDown", "ArrowRight", "s", "s"]) await page.keyboard.press(key);
  await settle(page);
  assert.equal(await link(page), "v=1&at=2&panel=gap");
  assert.ok((await typeSize()) > 1.2 * plain && (await page.$$(".panel canvas")).length === 1);
  await page.keyboard.press(".");
  assert.equal((await call(page, "state")).playing, true);
  await call(page, "open", "lesson=envelope");
  await page.keyboard.press("PageDown");
  assert.match(await link(page), /lesson=envelope&revealed=true/);
  await page.keyboard.press("PageDown");
  assert.match(await link(page), /lesson=measuring-progress/);
});
