// Runs each lesson's settings and tries the checks in its settings block. docs/authoring.md lists their forms.

import assert from "node:assert/strict";
import { test } from "node:test";
import { parseLesson, readLessons } from "../../tools/build/lessons.js";
import { decode } from "../../tools/build/prose.js";
import { verify } from "./checks.js";
import { assertNear, call, figure, link, pageTest, reducedMotion, settle, text, waitForText } from "./harness.js";

/** Runs in the page. Gives the first field of the slide's control at this place another value. */
function touchControl(index) {
  const control = document.querySelectorAll("#controls > *, #steps > *")[index];
  const field = control.matches("select") ? control : control.querySelector("[type=range], select, input, button");
  if (field.matches("select")) field.selectedIndex = field.selectedIndex === 1 ? 2 % field.length : 1;
  else if (field.type === "range") field.value = Number(field.min) + 0.37 * (field.max - field.min);
  else field.value = isNaN(field.value) ? `${field.value} + x` : Number(field.value) + 1;
  for (const kind of ["input", "change"]) field.dispatchEvent(new Event(kind, { bubbles: true }));
}

async function assertEveryControlChangesTheFigure(page) {
  const start = await link(page);
  const panel = await page.$eval(".panel", (element) => element.dataset.panel);
  const before = await figure(page, panel);
  for (let index = 0; index < (await page.$$("#controls > *, #steps > *")).length; index++) {
    await page.evaluate(touchControl, index);
    assert.notDeepEqual(await figure(page, panel), before, `control ${index + 1}`);
    await call(page, "open", start);
    await settle(page);
  }
}

/** Runs in the page. */
function survey() {
  const box = (selector) => document.querySelector(selector).getBoundingClientRect();
  const scrolls = (part) => part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1;
  return {
    scrolling: [...document.querySelectorAll("#slide-words > div")].filter(scrolls).map((part) => part.id),
    hasLargeFigure: box(".plot").width * box(".plot").height > 0.3 * innerWidth * innerHeight,
  };
}

for (const { slide, checks } of readLessons()) {
  pageTest(`the lesson “${slide.name}” fits its slide, and shows what it claims`, async (open) => {
    const page = await open(`lesson=${slide.name}`, { before: reducedMotion });
    assert.doesNotMatch(await text(page, "#slide"), /[$\\]/);
    for (const check of checks.filter((check) => check.startsWith("before "))) await verify(page, check.slice(7));
    await assertEveryControlChangesTheFigure(page);
    assert.equal(await (await page.$("#answer")).isVisible(), false);
    await page.click("#reveal");
    for (const check of checks.filter((check) => !check.startsWith("before "))) await verify(page, check);
    await settle(page);
    assert.equal(await (await page.$("#answer")).isVisible(), true);
    assert.deepEqual(await page.evaluate(survey), { scrolling: [], hasLargeFigure: true });
    assert.equal(await text(page, "#message-text"), "");
  });
}

pageTest("the start of the lesson on failures and the theorem's range are as the article says", async (open) => {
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
  await page.click("[data-action=view][value=slides]");
  await settle(page);
  await page.click("[data-action=next]");
  assert.match(await link(page), /lesson=gradient-descent/);
  await page.click("[data-action=view][value=playground]");
  assert.equal(await link(page), "v=1&d=3&stepSize=0.02&at=5");
});

test("a lesson file is read with any line ends, and its faults are named", () => {
  const source =
    "---\ntitle: A & B\nsettings:\n  formula: x + y\n---\nSee $a_1|b_2$.\n## Predict\nWhy?\n## Answer\nSo.\n";
  const fromWindows = Buffer.from(`\ufeff${source.replaceAll("\n", "\r\n")}`, "utf16le");
  const lesson = parseLesson("10-mine.md", source);
  assert.deepEqual([lesson.slide.name, lesson.slide.link], ["mine", "formula=x%20%2B%20y&controls=none"]);
  assert.throws(() => parseLesson("a.md", source.replace("a_1", "\\alfa")), /alfa/);
  assert.deepEqual(parseLesson("10-mine.md", decode(fromWindows)), lesson);
  assert.throws(() => decode(Buffer.from("é", "latin1")), /save it as UTF-8/);
  assert.throws(() => parseLesson("a.md", source.replace("## Answer", "")), /Answer/);
  assert.throws(() => parseLesson("a.md", source.replace("settings", "setings")), /setings/);
});
