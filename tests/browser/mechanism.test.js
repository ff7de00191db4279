// The step, the camera, the surface, the swarm and the animation, under a user's hand.

import assert from "node:assert/strict";
import { PHONE } from "../../tools/browser.js";
import {
  assertNear,
  call,
  centre,
  download,
  drag,
  figure,
  inBothBrowsers,
  link,
  pageTest,
  pickTab,
  settle,
  text,
  useTool,
} from "./harness.js";

const PLOT = "[data-panel=paths] canvas";
const width = async (page) => figure(page, "paths").then(({ x }) => x.high - x.low);

pageTest("a bare address writes its settings into its link", async (open) => {
  const page = await open("");
  assert.match(await page.evaluate(() => location.hash), /^#v=1&.*x0=.*&stepSize=/);
});

inBothBrowsers("the step shows every run or one, forward and back", async (open) => {
  const page = await open();
  await pickTab(page, "Step");
  assert.match((await figure(page, "step")).title, /^Step 1: every method draws sample \d/);
  await page.click("[data-action=step]");
  await page.select("[data-key=modelsOf]", "2");
  await page.click("[data-action=step]");
  const third = await figure(page, "step");
  assert.equal(third.title, "Step 3 of prox-linear");
  const { x, y } = (await figure(page, "paths")).series["prox-linear"];
  assertNear(third.series.step.x[1], Math.hypot(x[3] - x[2], y[3] - y[2]), 1e-14);
  await page.click("[data-action=step]");
  await page.click("[data-action=step-back]");
  assert.deepEqual((await figure(page, "step")).series, third.series);
  assert.deepEqual((await figure(page, "models")).series, third.series);
});

inBothBrowsers("the wheel, the keys and the buttons move the camera, and a link keeps it", async (open) => {
  const page = await open("at=20");
  const home = await width(page);
  await page.mouse.move(...(await centre(page, PLOT, 0.4)));
  await page.mouse.wheel({ deltaY: -120 });
  await page.waitForFunction(async () => (await proxlab.state()).link.includes("camera="));
  const zoomed = await width(page);
  assert.ok(zoomed < 0.9 * home);
  await page.focus(PLOT);
  await page.keyboard.press("+");
  await page.keyboard.press("ArrowRight");
  assertNear((await width(page)) / zoomed, 0.5, 0.02);
  const { x } = await figure(page, "paths");
  assert.deepEqual((await figure(await open(await link(page)), "paths")).x, x);
  await page.bringToFront();
  await useTool(page, "paths", "reset-view");
  assert.equal(await width(page), home);
});

pageTest("where the page can scroll, the wheel scrolls it", async (open) => {
  const page = await open("at=20&panels=models", { viewport: { width: 1100, height: 500 } });
  await settle(page);
  await page.mouse.move(...(await centre(page, PLOT)));
  await page.mouse.wheel({ deltaY: 120 });
  await page.waitForFunction(() => document.getElementById("panels").scrollTop > 0);
  assert.doesNotMatch(await link(page), /camera/);
});

pageTest("two fingers zoom", async (open) => {
  const page = await open("at=20", { viewport: PHONE });
  const home = await width(page);
  const [x, y] = await centre(page, PLOT);
  const session = await page.createCDPSession();
  const touch = (type, apart) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: apart ? [-1, 1].map((side, id) => ({ x: x + side * apart, y: y + 50, id })) : [],
    });
  await touch("touchStart", 30);
  for (const apart of [45, 60, 75, 90]) await touch("touchMove", apart);
  await touch("touchEnd");
  assertNear(home / (await width(page)), 3, 0.3);
});

inBothBrowsers("the surface turns, melts and exports", async (open) => {
  const page = await open("at=20");
  await pickTab(page, "Surface");
  const picture = () => settle(page).then(() => page.$eval(PLOT, (canvas) => canvas.toDataURL()));
  const first = await picture();
  await drag(page, await centre(page, PLOT, 0.4), await centre(page, PLOT, 0.6));
  assert.match(await link(page), /turn=/);
  assert.notEqual(await picture(), first);
  await call(page, "open", `${await link(page)}&melt=0.1`);
  await settle(page);
  assert.match(await page.$eval(PLOT, (canvas) => canvas.ariaLabel), /envelope.*A surface seen from/);
  await useTool(page, "paths", "export");
  assert.match((await download(page, "[data-action=svg]")).bytes.toString(), /<image [^>]*href="data:image\/png/);
  assert.match((await download(page, "[data-action=csv]")).bytes.toString(), /"envelope",-?\d/);
});

pageTest("the swarm shows the subgradient method diverging at a step where the others arrive", async (open) => {
  const page = await open("pathsAs=swarm&stepSize=3&at=800");
  await settle(page);
  const summary = await page.$eval(PLOT, (canvas) => canvas.ariaLabel);
  assert.match(summary, /subgradient’s runs, 0% end at a marked place and 100% diverge/);
  assert.match(summary, /proximal point’s runs, 100% end at a marked place/);
});

pageTest("an animation can be cancelled, and exports as a GIF of many frames", async (open) => {
  const page = await open("at=0&speed=20");
  await settle(page);
  await useTool(page, "paths", "export");
  const isCancelled = await page.evaluate(async () => {
    document.getElementById("export-gif").click();
    await new Promise((resolve) => setTimeout(resolve));
    const wasShown = !document.getElementById("filming").hidden;
    document.querySelector("[data-action=cancel-gif]").click();
    return wasShown && document.getElementById("filming").hidden;
  });
  assert.ok(isCancelled);
  const { name, bytes } = await download(page, "#export-gif");
  assert.equal(name, "proxlab-paths.gif");
  const frames = await page.evaluate(
    async (bytes) => {
      const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type: "image/gif" });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      return decoder.tracks.selectedTrack.frameCount;
    },
    [...bytes],
  );
  assert.ok(frames > 4, `${frames}`);
  await page.select("#export-panel", "envelope");
  await page.click("#export-gif");
  assert.match(await text(page, "#export .problem"), /does not move/);
});
