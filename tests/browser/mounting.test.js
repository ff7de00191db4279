import assert from "node:assert/strict";
import axe from "axe-core";
import {
  END,
  call,
  centre,
  drag,
  figure,
  inBothBrowsers,
  link,
  pageTest,
  settle,
  solverWorkers,
  text,
  type,
} from "./harness.js";

/** Mounts each link in a box that is over the page, or far below it. */
function mount(page, links, { inView = true } = {}) {
  return page.evaluate(
    async (links, inView) => {
      const element = document.body.appendChild(document.createElement("aside"));
      element.style = `position:absolute;top:${inView ? 0 : 300}vh;width:100%;display:flex;background:var(--ground)`;
      const mounts = [];
      for (const link of links) {
        const box = element.appendChild(document.createElement("div"));
        box.style.flex = 1;
        mounts.push(await proxlab.mount({ element: box, link }));
        box.id = `box-${mounts.at(-1)}`;
      }
      return mounts;
    },
    links,
    inView,
  );
}

inBothBrowsers("mounted scenes have their own settings, controls and messages", async (open) => {
  const page = await open(`m=9&${END}`);
  const [first, second] = await mount(page, [`panel=gap&d=10&${END}`, `panel=paths&${END}`]);
  await settle(page);
  const untouched = [await figure(page, "gap"), await figure(page, { panel: "gap", mount: second })];
  await type(page, `#box-${first} .shared-step .typed`, "0.02");
  const { series } = await figure(page, { panel: "gap", mount: first });
  assert.deepEqual(series["prox-linear"].y, (await call(page, "run", { d: 10, stepSize: 0.02 })).gaps);
  assert.deepEqual([await figure(page, "gap"), await figure(page, { panel: "gap", mount: second })], untouched);

  const [x, y] = await centre(page, `#box-${second} .handle`);
  await drag(page, [x, y], [x + 40, y]);
  assert.match((await call(page, "state", { mount: second })).link, /x0=/);
  await type(page, `#box-${second} .shared-step .typed`, "fast");
  assert.match(await text(page, `#box-${second} .problem`), /Step size α must/);
  assert.deepEqual([await link(page), await text(page, "#message-text")], [`v=1&m=9&${END}`, ""]);

  await page.evaluate(axe.source);
  const audit = await page.evaluate(() => window.axe.run("aside"));
  assert.deepEqual(audit.violations, []);
  await call(page, "unmount", { mount: first });
  assert.equal(await page.$(`#box-${first} canvas`), null);
  await assert.rejects(call(page, "state", { mount: first }), /mount must be/);
});

pageTest("all scenes share one callback a frame and one pool of workers", async (open) => {
  const page = await open("");
  await mount(page, ["panel=gap", "panel=paths", "view=study&panel=final", "view=study&d=20&panel=final"]);
  const times = await page.evaluate(async () => {
    const [request, times] = [requestAnimationFrame, []];
    window.requestAnimationFrame = (callback) => request((time) => (times.push(time), callback(time)));
    while (times.length < 40) await new Promise(request);
    window.requestAnimationFrame = request;
    return times;
  });
  assert.equal(new Set(times).size, times.length);
  assert.ok((await figure(page, { panel: "share", mount: 4 })).series["prox-linear"].y.every(Number.isFinite));
  assert.equal((await call(page, "state", { mount: 2 })).step, 800);
  assert.ok((await solverWorkers(page)) <= (await page.evaluate(() => navigator.hardwareConcurrency)));
});

pageTest("a scene out of view neither plays nor computes until it is scrolled to", async (open) => {
  // The envelope alone has no sliders, whose tracks would start workers.
  const page = await open("panel=envelope");
  const [run, study] = await mount(page, ["panel=gap&speed=20", "view=study&panel=share"], { inView: false });
  const solved = async () => (await figure(page, { panel: "share", mount: study })).series["prox-linear"].y;
  assert.ok((await solved()).every(Number.isNaN));
  assert.deepEqual([(await call(page, "state", { mount: run })).step, await solverWorkers(page)], [0, 0]);
  await page.$eval("body > aside", (element) => element.scrollIntoView());
  await page.waitForFunction(async (mount) => (await proxlab.state({ mount })).step === 800, {}, run);
  assert.ok((await solved()).every(Number.isFinite));
});
