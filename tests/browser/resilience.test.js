// The page when the browser takes something away, or it is left running.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { PAGE_URL, launch } from "../../tools/browser.js";
import {
  END,
  call,
  download,
  figure,
  isInked,
  pageTest,
  pickCard,
  settle,
  text,
  type,
  useTable,
  waitForText,
} from "./harness.js";

/** Serves the page, and at /host?FLAGS a page that frames it from the other origin. */
async function serve(framed) {
  const server = createServer((request, response) => {
    const [path, flags] = decodeURIComponent(request.url).split("?");
    const frame = `<iframe src="${framed}#at=0" ${flags ? `sandbox="${flags}"` : ""} width="1200" height="700"></iframe>`;
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
    response.end(path === "/host" ? `${frame}<textarea></textarea>` : readFileSync(new URL(PAGE_URL)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
const host = await serve(await serve());

async function openFramed(open, flags = "") {
  const before = (page) => page.removeAllListeners("console");
  const page = await open("", { url: `${host}/host?${flags}`, wait: false, before });
  const frame = await (await page.$("iframe")).contentFrame();
  await frame.waitForSelector("#app:not([hidden])");
  await settle(frame);
  return { page, frame };
}

pageTest("in a frame of another origin, the host's history stays and Copy copies", async (open) => {
  const { page, frame } = await openFramed(open);
  const entries = await page.evaluate(() => history.length);
  for (const card of ["Covariance estimation", "A portfolio’s worst losses"]) await pickCard(frame, card);
  assert.equal(await page.evaluate(() => history.length), entries);
  await frame.click("[data-action=share]");
  await frame.click("[data-action=copy]");
  await waitForText(frame, "[data-action=copy]", /Copied/);
  await page.click("textarea");
  await page.keyboard.press("v", { commands: ["Paste"] });
  assert.match(await page.$eval("textarea", (box) => box.value), /problem=cvar/);
});

pageTest("in a sandbox, a study runs and Export says why no file may come", async (open) => {
  const { frame } = await openFramed(open, "allow-scripts");
  assert.equal((await call(frame, "study", { rounds: 2, stepCount: 3 }))["prox-linear"].finalGap.length, 3);
  await frame.click("#tools [data-action=export]");
  await frame.click("[data-action=svg]");
  assert.match(await text(frame, "#export .problem"), /allow-downloads/);
});

pageTest("plots are drawn again after their canvases are lost", async (open) => {
  const page = await open(END);
  const start = (await figure(page, "gap")).series.subgradient;
  await page.$$eval("canvas", (canvases) => {
    for (const canvas of canvases) canvas.getContext("2d").reset();
    canvases[0].dispatchEvent(new Event("contextrestored"));
  });
  assert.ok(await isInked(page, "gap", [start.x[100], start.y[100]], [194, 77, 0]));
});

pageTest("changes of pixel ratio leave one query that is listened to", async (open) => {
  const before = (page) =>
    page.evaluateOnNewDocument(() => {
      const match = matchMedia;
      window.queries = [];
      window.matchMedia = (text) => window.queries[window.queries.push(match(text)) - 1];
    });
  const page = await open(END, { before });
  for (let change = 0; change < 16; change++) {
    await page.evaluate(() => window.queries.filter((query) => query.onchange).forEach((query) => query.onchange()));
  }
  const counts = await page.evaluate(() => {
    const ratios = window.queries.filter((query) => query.media.includes("dppx"));
    return [ratios.length, ratios.filter((query) => query.onchange).length];
  });
  assert.deepEqual(counts, [17, 1]);
});

pageTest("holding S makes one entry in the history, and the address ends up right", async (open) => {
  const page = await open("at=0");
  await page.click("#present");
  const entries = await page.evaluate(() => history.length);
  await page.evaluate(() => {
    for (let count = 0; count < 300; count++) {
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "s", repeat: count > 0, bubbles: true }));
    }
  });
  await page.waitForFunction(() => location.hash.includes("at=300"));
  assert.equal(await page.evaluate(() => history.length), entries + 1);
});

pageTest("large workers are few whatever the cores, and are ended after the work", async (open) => {
  const before = (page) =>
    page.evaluateOnNewDocument(() => {
      Object.defineProperty(navigator, "hardwareConcurrency", { value: 16 });
      Object.assign(window, { alive: 0, most: 0 });
      window.Worker = class extends Worker {
        constructor(url, options) {
          super(url, options);
          if (options?.name !== "painter") window.most = Math.max(window.most, ++window.alive);
        }
        terminate() {
          window.alive--;
          super.terminate();
        }
      };
    });
  const page = await open("panel=envelope", { before });
  await call(page, "study", { d: 1000, m: 5900, epochs: 1, rounds: 3, stepCount: 2 });
  assert.equal(await page.evaluate(() => window.most), 2);
  await page.waitForFunction(() => window.alive === 0);
});

pageTest("leaving asks first while there is data that has not been saved", async (open) => {
  const page = await open("problem=cvar&at=0");
  const asks = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  assert.equal(await asks(), false);
  await useTable(page, "returns.csv", "p,q\n0.01,-0.02\n-0.015,0.012\n0.002,0.004\n");
  assert.equal(await asks(), true);
  await page.click("#tools [data-action=export]");
  await download(page, "#export [data-action=save]");
  assert.equal(await asks(), false);
});

test("out of memory, the page says so and gives back the settings and the data", async () => {
  // 40 MB, which the instances below pass.
  const browser = await launch("chromium", ["--js-flags=--wasm-max-mem-pages=600"]);
  try {
    const page = await browser.newPage();
    page.on("dialog", (dialog) => dialog.accept());
    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(`${PAGE_URL}#at=0&seed=5`);
    await assert.rejects(call(page, "run", { d: 1000, m: 5900, epochs: 1 }), /worker stopped, because it ran out of/);
    await type(page, "[data-key=m]", "5900");
    await type(page, "[data-key=d]", "1000").catch(() => {});
    await waitForText(page, "#stopped-cause", /ran out of memory/);
    await assert.rejects(call(page, "state"), /stopped, because it ran out of memory/);
    await Promise.all([page.waitForNavigation(), page.click("#stopped-restart")]);
    await page.waitForSelector("#app:not([hidden])");
    assert.match((await call(page, "state")).link, /m=5900&seed=5/);

    await useTable(page, "mine.csv", "a1,a2,b\n1,0,4\n0,1,9\n");
    await page.evaluate(() => void proxlab.mount({ element: document.body, link: "d=1000&m=5900" }).catch(() => {}));
    await page.waitForSelector("#stopped-save:not([hidden])");
    assert.deepEqual(JSON.parse((await download(page, "#stopped-save")).bytes).data.b, [4, 9]);
  } finally {
    await browser.close();
  }
});
