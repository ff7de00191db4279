// Files, pictures and keys that a user offers the page at an awkward moment, or in an awkward form.

import assert from "node:assert/strict";
import {
  END,
  call,
  download,
  figure,
  inBothBrowsers,
  link,
  openDrawer,
  pageTest,
  reducedMotion,
  settle,
  text,
  upload,
  waitForText,
} from "./harness.js";

const TABLE = "x,y\n1,3\n2,5\n3,7.5\n4,9\n";

/** A white strip three times as wide as it is high, with a black disc in its middle. */
async function widePicture(page) {
  const address = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 300, height: 100 });
    const context = Object.assign(canvas.getContext("2d"), { fillStyle: "white" });
    context.fillRect(0, 0, 300, 100);
    context.fillStyle = "black";
    context.arc(150, 50, 30, 0, 7);
    context.fill();
    return canvas.toDataURL();
  });
  return Buffer.from(address.split(",")[1], "base64");
}

pageTest("a wide picture is cropped and recovered, and one that is cut off is called damaged", async (open) => {
  const page = await open(`problem=picture&${END}`, { before: reducedMotion });
  const picture = await widePicture(page);
  await upload(page, "cut.png", picture.subarray(0, 30));
  await waitForText(page, "#message-text", /damaged or was cut off/);
  await upload(page, "wide.png", picture);
  await page.waitForSelector(".source");
  const [greys] = Object.values((await figure(page, "recovery")).grids);
  const dark = (line) => line.filter((grey) => grey < 0.5).length;
  assert.ok(dark(greys[16]) > 10 && Math.abs(dark(greys[16]) - dark(greys.map((row) => row[16]))) <= 1);
  await openDrawer(page);
  assert.doesNotMatch(await text(page, "main"), /Not settled|Choose settings/);
});

pageTest("a saved experiment opens under any name, and a slow file gives way to a later one", async (open) => {
  const page = await open(`d=7&${END}`);
  const { bytes } = await download(page, "#export [data-action=save]");
  await call(page, "open", END);
  await upload(page, "notes.txt", bytes);
  await page.waitForFunction(async () => (await proxlab.state()).link.includes("d=7"));

  await page.evaluate(() => {
    const { arrayBuffer } = Blob.prototype;
    const gate = new Promise((resolve) => (window.finishSlowFile = resolve));
    Blob.prototype.arrayBuffer = async function () {
      const content = await arrayBuffer.call(this);
      if (this.name === "slow.csv") await gate;
      return content;
    };
  });
  await upload(page, "slow.csv", TABLE.replace("x,y", "slow,y"));
  await upload(page, "quick.csv", TABLE);
  await page.waitForSelector("#data-use:enabled");
  await page.evaluate(() => (window.finishSlowFile(), new Promise((resolve) => setTimeout(resolve, 100))));
  await page.waitForSelector("#data-use:enabled");
  assert.match(await text(page, "#data-summary"), /quick\.csv/);
});

pageTest("a table is read while a study's long tasks hold every core", async (open) => {
  const page = await open("view=study&d=500&m=3000&epochs=5000&rounds=2&stepCount=20&earlyStop=false");
  await page.waitForFunction(() => document.querySelector("#work-text").textContent);
  await upload(page, "line.csv", TABLE);
  await page.waitForSelector("#data-use:enabled");
  assert.equal(await page.$eval("#work progress", (bar) => bar.value), 0);
});

inBothBrowsers("the arrows on a closed menu of actions carry none of them out", async (open) => {
  const page = await open();
  await openDrawer(page);
  await page.$eval('select[aria-label="Add a method"]', (menu) => ((menu.showPicker = undefined), menu.focus()));
  for (const key of ["ArrowDown", "ArrowDown", "End", "a"]) await page.keyboard.press(key);
  await settle(page);
  assert.equal(await link(page), `v=1&${END}`);
});

pageTest("a GIF that ends before its run says so", async (open) => {
  const page = await open("d=10&panel=gap&speed=steps&at=0");
  await page.click("#top [data-action=export]");
  await download(page, "[data-action=gif]");
  assert.match(await text(page, "#export .problem"), /holds 20 seconds/);
});
