// Runs each lesson's settings and tries the checks in its settings block. docs/authoring.md lists their forms.

import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, parseLesson, readLessons } from "../../tools/build/lessons.js";
import { verify } from "./checks.js";
import { assertNear, figure, link, pageTest, reducedMotion, text, waitForText } from "./harness.js";

for (const { id, title, checks, controls } of readLessons()) {
  pageTest(`the lesson “${title}” shows what it claims`, async (open) => {
    const page = await open(`lesson=${id}`, { before: reducedMotion });
    assert.equal(await text(page, "#message-text"), "");
    assert.equal(await text(page, "#lesson-text h2"), title);
    assert.doesNotMatch(await text(page, "#lesson-text"), /[⟦\\]/);
    for (const key of controls.filter((key) => !["steps", "paperMethods"].includes(key)))
      assert.ok(await page.$(`#controls [data-key=${key}]`), key);
    for (const check of checks.filter((check) => check.startsWith("before "))) await verify(page, check.slice(7));
    assert.equal(await (await page.$(".answer")).isVisible(), false);
    await page.click("[data-action=reveal]");
    for (const check of checks.filter((check) => !check.startsWith("before "))) await verify(page, check);
    assert.equal(await (await page.$(".answer")).isVisible(), true);
    assert.equal(await text(page, "#message-text"), "");
  });
}

pageTest("the last lesson's start and the theorem's range are as it says", async (open) => {
  const page = await open("problem=blind-deconvolution&d=50&m=200&start=near&stepSize=1&at=0");

  const { truth, subgradient: start } = (await figure(page, "recovery")).series;
  const cosine =
    truth.y.reduce((sum, entry, k) => sum + entry * start.y[k], 0) / Math.hypot(...truth.y) / Math.hypot(...start.y);
  assertNear((Math.acos(cosine) * 180) / Math.PI, 25, 5);
  await page.click("[data-action=view][value=theory]");
  await waitForText(page, "#controls", /for prox-linear/);
  const [, linear, exact] = (await text(page, "#controls")).match(/([\d.]+) for prox-linear, ([\d.]+) for proximal/);
  assert.ok(linear > 0.4 && linear < 0.5 && exact > 0.01 && exact < 0.02, `${linear} and ${exact}`);
});

pageTest("leaving the lessons returns to the user's own work", async (open) => {
  const page = await open("d=3&stepSize=0.02&at=5");
  await page.click("[data-action=view][value=lessons]");
  await page.click("[data-action=next]");
  assert.match(await link(page), /lesson=three-models/);
  await page.click("[data-action=view][value=playground]");
  assert.equal(await link(page), "v=1&d=3&stepSize=0.02&at=5");
});

test("a lesson file is read with any line ends, and its faults are named", () => {
  const source =
    "---\ntitle: A & B\nsettings:\n  formula: x + y\n---\nSee $a_1|b_2$.\n## Predict\nWhy?\n## Answer\nSo.\n";
  const fromWindows = Buffer.from(`\ufeff${source.replaceAll("\n", "\r\n")}`, "utf16le");
  const lesson = parseLesson("10-mine.md", source);
  assert.deepEqual([lesson.id, lesson.settings], ["mine", "formula=x%20%2B%20y"]);
  assert.match(lesson.sections[0], /<msub>/);
  assert.deepEqual(parseLesson("10-mine.md", decode(fromWindows)), lesson);
  assert.throws(() => decode(Buffer.from("é", "latin1")), /save it as UTF-8/);
  assert.throws(() => parseLesson("a.md", source.replace("## Answer", "")), /Answer/);
  assert.throws(() => parseLesson("a.md", source.replace("settings", "setings")), /setings/);
});
