import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import jsQR from "jsqr";
import {
  END,
  call,
  download,
  figure,
  inBothBrowsers,
  link,
  pageTest,
  scratchFile,
  settle,
  place,
  text,
  type,
} from "./harness.js";

const files = new Map([["/courses/opt/", readFileSync("dist/index.html")]]);
const server = createServer((request, response) => {
  response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(files.get(request.url));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
after(() => server.close().closeAllConnections());
const origin = `http://127.0.0.1:${server.address().port}`;
const url = `${origin}/courses/opt/`;

inBothBrowsers("the address holds the state, and Back and Forward walk through it", async (open) => {
  const page = await open(`problem=formula&${END}`);
  const first = await figure(page, "gap");
  await type(page, "[data-key=formula]", "|xy - 1| + |x - y|/2");
  await page.waitForFunction(() => /\/2&.*suggested=/.test(location.hash));
  const second = await figure(page, "gap");
  assert.match(await link(page), /^v=1&problem=formula&formula=%7Cxy%20-%201%7C%20\+%20%7Cx%20-%20y%7C\/2&/);
  await page.click("[data-action=view][value=theory]");
  await page.evaluate(() => history.back());
  await page.waitForSelector("[data-panel=gap]");
  assert.deepEqual(await figure(page, "gap"), second);
  const address = await page.evaluate(() => location.hash.slice(1));
  // A slow typist leaves entries on the way.
  while ((await link(page)).includes("&formula=")) {
    await page.evaluate(
      () => new Promise((resolve) => (addEventListener("popstate", resolve, { once: true }), history.back())),
    );
  }
  assert.deepEqual(await figure(page, "gap"), first);
  await page.evaluate(() => history.forward());
  await page.waitForFunction(async () => (await proxlab.state()).link.includes("&formula="));
  assert.deepEqual(await figure(await open(address, { url }), "gap"), second);
});

pageTest("what a link gets wrong falls back with a notice, and the rest opens", async (open) => {
  const page = await open(`v=1&d=-4&m=20&stepSize=fast&%3Cb%3E=1&schedule=strongly-convex&x0=1,2,3&${END}`);
  const notice = await text(page, "#message-text");
  for (const name of ["d must", "stepSize must", "is not a setting", "schedule", "x0"])
    assert.ok(notice.includes(name), name);
  assert.equal(await link(page), `v=1&m=20&${END}`);
  await call(page, "open", `v=2&${END}`);
  assert.match(await text(page, "#message-text"), /version “2”/);
});

pageTest("the QR code holds the link, and the downloaded page runs from disk", async (open) => {
  const page = await open(`d=10&m=30&${END}`, { url });
  await page.click("[data-action=share]");
  const pixels = await page.$eval("#share-code svg", async (svg) => {
    const image = new Image(300, 300);
    image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
    await image.decode();
    const context = new OffscreenCanvas(300, 300).getContext("2d");
    context.drawImage(image, 0, 0, 300, 300);
    return [...context.getImageData(0, 0, 300, 300).data];
  });
  assert.equal(jsQR(Uint8ClampedArray.from(pixels), 300, 300).data, `${url}#v=1&d=10&m=30&${END}`);
  const copy = pathToFileURL(scratchFile("copy.html", (await download(page, "#share-page")).bytes)).href;
  const request = { rounds: 2, stepCount: 5 };
  const expected = await call(page, "study", request);
  assert.deepEqual(await call(await open(END, { url: copy }), "study", request), expected);
});

inBothBrowsers("the snippet shows one panel with its controls in an iframe, under a subpath", async (open) => {
  const page = await open();
  for (const [link, panel, control] of [
    [END, "gap", "#range-proxLinearStep"],
    ["view=study", "share", "[data-key=rounds]"],
  ]) {
    const source = await open(link, { url });
    const expected = (await figure(source, panel)).series;
    await source.click("[data-action=share]");
    await source.select("#share-panel", panel);
    files.set(
      "/notes.html",
      `<!doctype html><title>Notes</title>${await source.$eval("#share-snippet", (box) => box.value)}`,
    );
    await page.bringToFront();
    await page.goto(`${origin}/notes.html`);
    const frame = await (await page.$("iframe")).contentFrame();
    await settle(frame);
    assert.deepEqual((await figure(frame, panel)).series, expected);
    assert.equal((await frame.$$(".panel canvas")).length, 1);
    assert.deepEqual(await Promise.all([control, "nav"].map(async (part) => (await frame.$(part)).isVisible())), [
      true,
      false,
    ]);
  }
});

inBothBrowsers(
  "the page runs inside a notebook's srcdoc or a data address, and says that it has no link",
  async (open, browser) => {
    files.set("/notebook.html", "<!doctype html><title>Notebook</title><link rel=icon href=data:,>");
    // Chromium opens no address of over 2 MB, which the page is.
    for (const attribute of browser === "firefox" ? ["srcdoc", "src"] : ["srcdoc"]) {
      const page = await open("", { url: `${origin}/notebook.html`, wait: false });
      await page.evaluate(async (attribute) => {
        const html = await (await fetch("/courses/opt/")).text();
        const frame = Object.assign(document.createElement("iframe"), { width: 1300, height: 700 });
        frame[attribute] = attribute === "srcdoc" ? html : `data:text/html;base64,${btoa(html)}`;
        await new Promise((resolve) => document.body.appendChild(frame).addEventListener("load", resolve));
      }, attribute);
      const frame = await (await page.$("iframe")).contentFrame();
      await call(frame, "open", `d=10&${END}`);
      assert.ok((await figure(frame, "gap")).series["prox-linear"].y.at(-1) < 1e-10);
      await frame.$eval("[data-action=share]", (button) => button.click());
      assert.ok(await (await frame.$("#share-nowhere")).isVisible());
      assert.equal(await frame.$eval("#share-link", (box) => box.value), `#v=1&d=10&${END}`);
    }
  },
);

pageTest("a point of an embedded study opens its run, with a way back", async (open) => {
  const study = "v=1&view=study&stepCount=5&rounds=2&panel=share&embed=true";
  const page = await open(study, { viewport: { width: 760, height: 540 } });
  const { x, y } = (await figure(page, "share")).series["prox-linear"];
  await page.mouse.click(...(await place(page, "share", [x[2], y[2]])));
  await settle(page);
  assert.deepEqual(await page.$$eval(".panel", (all) => all.map((panel) => panel.dataset.panel)), ["gap"]);
  for (const part of [".plot", "#range-proxLinearStep", "[data-action=back-to-study]"])
    assert.ok(await (await page.$(part)).isIntersectingViewport({ threshold: 0.99 }), part);
  await page.click("[data-action=back-to-study]");
  assert.equal(await link(page), study);
});
