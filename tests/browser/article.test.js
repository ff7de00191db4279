// The article: its claims, which stand beside its figures and exercises, and reading it on a screen and on paper.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { PHONE } from "../../tools/browser.js";
import { parseArticle, readArticle } from "../../tools/build/article.js";
import { readLessons } from "../../tools/build/lessons.js";
import { verify } from "./checks.js";
import {
  call,
  centre,
  drag,
  figure,
  inBothBrowsers,
  link,
  pageTest,
  reducedMotion,
  settle,
  solverWorkers,
  text,
  type,
} from "./harness.js";

const ARTICLE = "v=1&view=article";
const { blocks } = readArticle(readLessons());
const [figures, exercises] = ["figure", "exercise"].map((kind) => blocks.filter((block) => block.kind === kind));
const numberOf = (illustration) => 1 + figures.findIndex(({ link }) => link.includes(`illustration=${illustration}`));

/** Scrolls to a figure, counted from 1, and waits until it is drawn. */
async function visit(page, number) {
  const root = `article figure:nth-of-type(${number})`;
  await page.$eval(root, (element) => element.scrollIntoView({ block: "center" }));
  const box = await page.waitForSelector(`${root} [data-mount]`);
  await settle(page);
  return { root, mount: await box.evaluate((element) => Number(element.dataset.mount)) };
}

/** Runs every action, so that one false claim does not hide another. */
async function all(actions) {
  const faults = [];
  for (const [name, action] of actions) await action().catch((error) => faults.push(`${name}: ${error.message}`));
  assert.deepEqual(faults, []);
}

const topOf = (page, selector) => page.$eval(selector, (element) => element.getBoundingClientRect().top);

pageTest("every figure is drawn, has something to move, and shows what the text claims", async (open) => {
  const page = await open(ARTICLE, { before: reducedMotion });
  const tryFigure = (checks, number) => async () => {
    const scene = await visit(page, number);
    assert.equal(await text(page, `${scene.root} .problem`), "");
    const controls = await page.$$(`${scene.root} :is(.controls > *, .handle:not([hidden]))`);
    assert.ok([1, 2].includes(controls.length), `${controls.length} controls`);
    await all(checks.map((check) => [check, () => verify(page, check, scene)]));
  };
  await all(figures.map(({ checks }, index) => [`figure ${index + 1}`, tryFigure(checks, index + 1)]));
});

pageTest("every exercise's link sets it up, and its hidden answer is right", async (open) => {
  const page = await open(ARTICLE, { before: reducedMotion });
  const tryExercise = (checks, index) => async () => {
    await call(page, "open", ARTICLE);
    const exercise = (await page.$$(".exercise"))[index];
    assert.equal(await exercise.$eval("details p", (answer) => answer.checkVisibility()), false);
    await (await exercise.$("a.open")).click();
    assert.doesNotMatch(await link(page), /view=article/);
    assert.equal(await text(page, "#message-text"), "");
    assert.ok(checks.length > 0);
    await all(checks.map((check) => [check, () => verify(page, check)]));
  };
  await all(exercises.map(({ checks }, index) => [`exercise ${index + 1}`, tryExercise(checks, index)]));
});

pageTest("it is one article of the promised length, and nothing of it exists until it is opened", async (open) => {
  const page = await open();
  assert.equal(await page.$("article"), null);
  await page.click("[data-action=view][value=article]");
  assert.equal((await page.$$("article")).length, 1);
  const prose = await page.$eval("article", (article) => {
    const copy = article.cloneNode(true);
    copy.querySelectorAll("math, nav, .live").forEach((part) => part.remove());
    return copy.textContent;
  });
  const words = prose.match(/\p{L}[\p{L}’-]*/gu).length;
  assert.ok(words >= 3500 && words <= 5000, `${words} words`);
  assert.doesNotMatch(prose, /[⟦\\{}$]/);
  assert.ok(figures.length >= 14 && exercises.length >= 10);
});

inBothBrowsers("links lead to sections and to the playground, and Back returns to the place", async (open) => {
  const page = await open(`${ARTICLE}&section=envelope&theme=dark`);
  assert.ok(Math.abs(await topOf(page, "[data-section=envelope]")) < 40);
  await page.click("article nav [data-to=models]");
  assert.ok(Math.abs(await topOf(page, "[data-section=models]")) < 40);
  assert.match(await link(page), /section=models.*theme=dark/);

  const { root } = await visit(page, numberOf("models"));
  await type(page, `${root} .typed`, "1.5");
  const place = await topOf(page, root);
  await page.click(`${root} a.open`);
  assert.equal(await link(page), "v=1&problem=formula&window=2.2&stepSize=1.5&theme=dark");
  assert.ok((await figure(page, "models")).series["prox-linear"]);
  await page.evaluate(() => history.back());
  await page.waitForSelector("#reader:not([hidden])");
  await settle(page);
  assert.ok(Math.abs((await topOf(page, root)) - place) < 2);
  assert.match(await text(page, `${root} .status`), /α = 1\.5/);
});

pageTest("every figure opens in its full view and in the playground without complaint", async (open) => {
  const page = await open(ARTICLE, { before: reducedMotion });
  for (let number = 1; number <= figures.length; number++) {
    await call(page, "open", ARTICLE);
    await page.click(`${(await visit(page, number)).root} a.open`);
    const { panels, link } = await call(page, "state");
    assert.ok(panels.length >= 3 && !/illustration|controls|panel=/.test(link), link);
    assert.equal(await text(page, "#message-text"), "");

    await call(page, "open", ARTICLE);
    await page.click(`${(await visit(page, number)).root} a.open:last-child`);
    assert.doesNotMatch((await call(page, "state")).link, /view=/);
    assert.equal(await text(page, "#message-text"), "");
  }
});

pageTest("dragging x in the proof changes both sides, and the line still holds", async (open) => {
  const page = await open(ARTICLE);
  for (const name of ["target", "projection", "spread", "angle"]) {
    const { root } = await visit(page, numberOf(name));
    const sides = async () => (await text(page, `${root} .status`)).match(/[\d.]+/g).map(Number);
    const [before, [x, y]] = [await sides(), await centre(page, `${root} .handle`)];
    await drag(page, [x, y], [x + 25, y + 20]);
    const [left, right] = await sides();
    assert.ok(left <= right && left !== before[0] && right !== before[1], `${name}: ${before} to ${[left, right]}`);
  }
});

pageTest("only figures in view compute, and the space bar scrolls", async (open) => {
  const page = await open(`${ARTICLE}&section=glossary`);
  await settle(page);
  assert.deepEqual([(await page.$$(".mount")).length, await solverWorkers(page)], [0, 0]);
  const { mount } = await visit(page, numberOf("rolling"));
  assert.ok((await page.$$(".mount")).length <= 3 && mount <= 3);

  await page.evaluate(() => scrollTo(0, 0));
  const picture = {
    mount: await (await page.waitForSelector("figure.wide [data-mount]")).evaluate((box) => +box.dataset.mount),
  };
  await page.waitForFunction(async (picture) => (await proxlab.state(picture)).step > 0, {}, picture);
  await visit(page, numberOf("rolling"));
  const { step, steps } = await call(page, "state", picture);
  await settle(page);
  assert.ok(step < steps && (await call(page, "state", picture)).step === step);

  const place = await page.evaluate(() => scrollY);
  await page.keyboard.press("Space");
  await page.waitForFunction((place) => scrollY > place + 100, {}, place);
});

pageTest("on a phone nothing overflows or moves as figures arrive, and an audit finds nothing", async (open) => {
  const page = await open(ARTICLE, { viewport: PHONE, before: reducedMotion });
  const size = () => page.$eval("html", (root) => [root.scrollWidth, root.scrollHeight]);
  const before = await size();
  for (let number = 1; number <= figures.length; number++) {
    const { root } = await visit(page, number);
    assert.ok((await (await page.$(`${root} canvas`)).boundingBox()).height > 190, `figure ${number}`);
  }
  assert.deepEqual(await size(), [PHONE.width, before[1]]);
  const tooWide = await page.$$eval("article math", (formulas) =>
    formulas
      .filter((math) => [...math.children].some((part) => part.getBoundingClientRect().right > innerWidth))
      .map((math) => math.textContent),
  );
  assert.deepEqual(tooWide, []);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(
    violations.map(({ id, nodes }) => [id, nodes[0].html]),
    [],
  );
});

pageTest("printing draws every figure to its end, even those never scrolled to", async (open) => {
  const page = await open(`${ARTICLE}&theme=dark`);
  await type(page, `${(await visit(page, numberOf("chord"))).root} .typed`, "2");
  assert.ok((await page.pdf()).length > 100_000);
  await page.emulateMediaType("print");
  const printed = await page.$$eval("figure .printed", (sheets) =>
    sheets.map((sheet) => ({
      height: sheet.offsetHeight,
      shapes: sheet.querySelectorAll("svg *").length,
      words: sheet.textContent,
    })),
  );
  assert.equal(printed.length, figures.length);
  printed.forEach(({ height, shapes }, index) => assert.ok(height > 150 && shapes > 10, `figure ${index + 1}`));
  assert.match(printed[numberOf("chord") - 1].words, /ρ = 2 the sum is convex/);
  assert.match(printed[0].words, /prox-linear, \d% off/);
  assert.match(printed[numberOf("bounce")].words, /prox-linear reaches zero/);
  assert.match(printed[numberOf("ranges") - 1].words, /subgradient works at 0 of/);
  assert.equal(await page.$eval("article", (article) => getComputedStyle(article).color), "rgb(28, 33, 40)");
});

test("the article asks the lessons' questions, and its faults are named", () => {
  const lessons = readLessons();
  const { html } = parseArticle("## A {#a}\n\n{{rate: predict}}\n\nSee [it](#a).\n", lessons);
  assert.match(html, /meet the bound\?.*<details>.*plateau/s);
  assert.throws(() => parseArticle("{{nothing: predict}}", lessons), /no lesson “nothing”/);
  assert.throws(() => parseArticle("[it](#b)", lessons), /no section “b”/);
  assert.throws(() => parseArticle("```figure\ncaptoin: x\n```", lessons), /captoin/);
});
