import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import fontverter from "fontverter";
import { DESKTOP, PHONE } from "../../tools/browser.js";
import { readNames } from "../../tools/build/font-names.js";
import { END, pageTest, settle } from "./harness.js";
import { inEveryBrowser } from "./webkit-harness.js";

/** Asked in another way than the build asks, as "name version". */
function compiledCrates() {
  const command = "tree --locked --features web --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none";
  const lines = execFileSync("cargo", command.split(" "), { encoding: "utf8" }).trim().split("\n");
  return lines.map((line) =>
    line
      .match(/^(\S+) v(\S+)/)
      .slice(1)
      .join(" "),
  );
}

async function openAbout(page) {
  await page.click("#open-drawer");
  await settle(page);
  await page.evaluate(() => document.querySelector("#open-about").scrollIntoView());
  await page.click("#open-about");
}

inEveryBrowser("About opens from the credit line with the paper's citation, and closes", async (open) => {
  const page = await open();
  const shown = () => page.evaluate(() => document.querySelector("#about[open]")?.innerText ?? "");
  assert.equal(await shown(), "");
  await openAbout(page);
  assert.match(await shown(), /arXiv:1803\.06523[^]*@article\{\w+,\n {2}author/);
  await page.click("#about [data-action=close]");
  assert.equal(await shown(), "");
});

pageTest("every crate and font in the page has its licence under About", async (open) => {
  const page = await open();
  await openAbout(page);
  const notices = await page.$$eval("#notices details", (all) =>
    all.map(({ children: [names, text] }) => ({ names: names.textContent.split(", "), text: text.textContent })),
  );
  const noticeOf = (work) => notices.find(({ names }) => names.some((name) => name.startsWith(work)))?.text ?? "";
  for (const work of [...compiledCrates(), "Rust standard library", "Temml"]) {
    assert.match(noticeOf(work), /Permission is|Apache License|Redistribution and use|public domain/, work);
  }
  for (const font of ["Source Sans 3", "STIX Two Math"]) assert.match(noticeOf(font), /PERMISSION & CONDITIONS/, font);
  assert.ok(noticeOf("proxlab").includes(readFileSync("LICENSE-MIT", "utf8").trim()));
  assert.match(noticeOf("qrcodegen"), /Copyright \(c\) Project Nayuki/);
  assert.equal(new Set(notices.map(({ text }) => text)).size, notices.length);
});

pageTest("with every notice open, About passes axe-core and does not scroll sideways", async (open) => {
  for (const [theme, viewport] of [
    ["light", DESKTOP],
    ["dark", PHONE],
  ]) {
    const page = await open(`theme=${theme}&${END}`, { viewport });
    await openAbout(page);
    await page.$$eval("#notices details", (all) => all.forEach((details) => (details.open = true)));
    await page.evaluate(axe.source);
    assert.deepEqual(await page.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id)), []);
    assert.ok(await page.$eval("#about", (dialog) => dialog.scrollWidth <= dialog.clientWidth), theme);
  }
});

test("the font subsets have names of their own, and keep their copyright", async () => {
  const embedded = [...readFileSync("dist/index.html", "utf8").matchAll(/data:font\/woff2;base64,([^)]+)/g)];
  assert.equal(embedded.length, 3);
  for (const [, base64] of embedded) {
    const names = readNames(await fontverter.convert(Buffer.from(base64, "base64"), "sfnt"));
    assert.match(names.get(0), /Adobe|STIX/);
    assert.match(names.get(1), /^proxlab-/);
    const copyrightAndLicence = [0, 13, 14];
    for (const [id, name] of names) if (!copyrightAndLicence.includes(id)) assert.doesNotMatch(name, /Source|STIX/);
  }
});

inEveryBrowser("the browser accepts the renamed fonts", async (open) => {
  const page = await open();
  const states = await page.evaluate(() => [...document.fonts].map((face) => face.status));
  assert.deepEqual(states, ["loaded", "loaded", "loaded"]);
});
