// The page where a host, a browser's settings or a saved copy get in its way.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { PHONE } from "../../tools/browser.js";
import { END, call, download, inBothBrowsers, pageTest, scratchFile, settle } from "./harness.js";

const server = createServer((request, response) => {
  const policy = new URL(request.url, "http://127.0.0.1").searchParams.get("policy") ?? "";
  response.writeHead(200, { "content-type": "text/html; charset=utf-8", "content-security-policy": policy });
  response.end(readFileSync("dist/index.html"));
});
await once(server.listen(0, "127.0.0.1"), "listening");
after(() => server.close().closeAllConnections());

const servedWith = (policy) => `http://127.0.0.1:${server.address().port}/?policy=${encodeURIComponent(policy)}`;
const visibleText = (page) => page.evaluate(() => document.body.innerText);
const NEEDS = /proxlab needs JavaScript and WebAssembly[^]*'wasm-unsafe-eval'/;

inBothBrowsers("under a policy that blocks it, the page says what it needs and shows no controls", async (open) => {
  for (const policy of [
    "default-src 'self'",
    "script-src 'self'",
    "script-src 'unsafe-inline'",
    "style-src 'self'",
    "sandbox",
  ]) {
    // The browser logs each refusal as an error.
    const before = (page) => page.removeAllListeners("console").removeAllListeners("pageerror");
    const page = await open("", { url: servedWith(policy), before, wait: false });
    const shown = await visibleText(page);
    assert.match(shown, NEEDS, policy);
    assert.doesNotMatch(shown, /Playground/, policy);
  }
});

pageTest("without JavaScript, the page says what it needs", async (open) => {
  const page = await open("", { before: (page) => page.setJavaScriptEnabled(false), wait: false });
  assert.match(await visibleText(page), NEEDS);
});

inBothBrowsers("the policy that the page and the manual ask for is enough", async (open) => {
  const policy = await (await open()).$eval("#requirements code", (code) => code.textContent.replace(/\s+/g, " "));
  assert.ok(readFileSync("docs/hosting.md", "utf8").includes(policy));

  const page = await open(END, { url: servedWith(`default-src 'none'; ${policy}`) });
  assert.doesNotMatch(await visibleText(page), NEEDS);
  assert.equal((await call(page, "study", { rounds: 2, stepCount: 5 }))["prox-linear"].finalGap.length, 5);
});

inBothBrowsers("a copy saved in mid-use starts afresh, and hands out the page as it was built", async (open) => {
  const original = await open(`problem=formula&theme=dark&${END}`);
  await settle(original);
  await original.click("[data-action=share]");
  // "Save page as" writes out the document as it stands.
  const saved = await original.evaluate(() => `<!doctype html>${document.documentElement.outerHTML}`);

  const outcomes = [];
  for (const html of [readFileSync("dist/index.html"), saved]) {
    const page = await open(END, { url: pathToFileURL(scratchFile(`copy-${outcomes.length}.html`, html)).href });
    await settle(page);
    const { bytes } = await download(page, "#share-page");
    outcomes.push({ shown: await visibleText(page), handedOut: bytes.toString() });
  }
  const [built, copy] = outcomes;
  assert.equal(copy.shown, built.shown);
  assert.ok(copy.handedOut === built.handedOut, "the copy hands out another page");
  assert.ok(built.handedOut.includes('<div id="requirements">'), "the download has lost its list of needs");
});

pageTest("on a touch screen no field has type under 16 px, which would make iOS zoom", async (open) => {
  for (const viewport of [PHONE, { ...PHONE, width: 1180, height: 820 }]) {
    const page = await open(`problem=formula&${END}`, { viewport });
    const fields = "select, textarea, input:not([type=range], [type=checkbox])";
    const small = await page.$$eval(fields, (all) =>
      all.filter((field) => parseFloat(getComputedStyle(field).fontSize) < 16).map((field) => field.outerHTML),
    );
    assert.deepEqual(small, [], `${viewport.width} px`);
  }
});
