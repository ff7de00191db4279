// The article: its claims, which stand beside its figures and exercises, and reading it on a screen and on paper.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { DESKTOP, PHONE } from "../../tools/browser.js";
import { parseArticle, readArticle } from "../../tools/build/article.js";
import { readLessons } from "../../tools/build/lessons.js";
import { verify } from "./checks.js";
import {
  call,
  centre,
  download,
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
  waitForText,
} from "./harness.js";

const ARTICLE = "v=1&view=article";
const { blocks } = readArticle(readLessons());
const [figures, exercises] = ["figure", "exercise"].map((kind) => blocks.filter((block) => block.kind === kind));
const numberOf = (name) => 1 + figures.findIndex(({ slide }) => slide.name === `figure-${name}`);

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
  assert.ok(words >= 3500 && words <= 6000, `${words} words`);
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
  await page.$eval(`${root} [data-action=open-in-full]`, (button) => button.click());
  assert.match(await link(page), /^v=1&problem=formula.*&stepSize=1\.5&illustration=models.*&theme=dark$/);
  await page.evaluate(() => history.back());
  await page.waitForSelector("#reader:not([hidden])");
  await settle(page);
  assert.ok(Math.abs((await topOf(page, root)) - place) < 2);
  assert.match(await text(page, `${root} .status`), /α = 1\.5/);
});

inBothBrowsers("Back, a reload and a shared link all return to the reader's place and figures", async (open) => {
  const page = await open(ARTICLE);
  const { root } = await visit(page, numberOf("chord"));
  await type(page, `${root} .typed`, "2");
  await page.evaluate(() => scrollBy(0, 77));
  const place = await topOf(page, root);
  const assertReturned = async (opened) => {
    await waitForText(opened, `${root} .status`, /ρ = 2 the sum is convex/);
    await opened.waitForFunction(
      (root, place) => Math.abs(document.querySelector(root).getBoundingClientRect().top - place) < 3,
      { timeout: 5000 },
      root,
      place,
    );
  };
  await page.click("article nav [data-to=rate]");
  assert.ok(Math.abs(await topOf(page, "[data-section=rate]")) < 40);
  await page.evaluate(() => history.back());
  await assertReturned(page);
  await page.reload();
  await assertReturned(page);
  await page.$eval("[data-action=share]", (button) => button.click());
  await assertReturned(await open(await page.$eval("#share-link", (box) => box.value.split("#")[1])));
});

pageTest(
  "every figure stays the large picture in its full view and on its slide, and can be exported",
  async (open) => {
    const page = await open(ARTICLE, { before: reducedMotion });
    const leadingTitle = async () =>
      (await figure(page, await page.$eval("#panels .panel", (it) => it.dataset.panel))).title;
    const tryFigure = (number) => async () => {
      const use = async (action) => {
        await call(page, "open", ARTICLE);
        const { root, mount } = await visit(page, number);
        const panel = await page.$eval(`${root} .panel`, (element) => element.dataset.panel);
        const { title } = await figure(page, { panel, mount });
        await page.click(`${root} .figure-tools [data-action=${action}]`);
        await settle(page);
        assert.equal(await text(page, "#message-text"), "");
        return title;
      };
      const title = await use("export");
      assert.ok((await download(page, "[data-action=svg]")).bytes.includes(`<title>${title}</title>`));
      await page.keyboard.press("Escape");
      await use("enlarge-figure");
      assert.equal(await leadingTitle(), title);
      assert.equal(await page.$eval("#deck-menu", (menu) => menu.value), "figures");
      await use("open-in-full");
      assert.doesNotMatch(await link(page), /view=article|controls|panel=/);
      const titles = await page.$$eval("#panels h2", (all) => all.map((heading) => heading.textContent));
      // A study has three panels of one size.
      assert.ok(
        (await link(page)).includes("view=study") ? titles.includes(title) : titles[0] === title,
        String(titles),
      );
    };
    await all(figures.map((_, index) => [`figure ${index + 1}`, tryFigure(index + 1)]));
  },
);

pageTest("presenting a figure leads on to the next, and the article waits", async (open) => {
  const page = await open(ARTICLE);
  const { root } = await visit(page, numberOf("chord"));
  await page.click(`${root} [data-action=present]`);
  await page.keyboard.press("ArrowRight");
  assert.match(await link(page), /lesson=figure-support/);
  await page.$eval("[data-action=view][value=article]", (button) => button.click());
  assert.ok(await (await page.$(root)).isIntersectingViewport());
});

/** Runs in the page. Keeps the box of each word that is written over a canvas's backdrop. */
function recordWords() {
  const { drawImage, fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (image, ...rest) {
    if (image.width === this.canvas.width) this.canvas.words = [];
    return drawImage.call(this, image, ...rest);
  };
  CanvasRenderingContext2D.prototype.fillText = function (word, x, y) {
    const size = this.measureText(word);
    const [from, to] = [
      { x: x - size.actualBoundingBoxLeft, y: y - size.actualBoundingBoxAscent },
      { x: x + size.actualBoundingBoxRight, y: y + size.actualBoundingBoxDescent },
    ].map((corner) => this.getTransform().transformPoint(corner));
    this.canvas.words?.push({ word, from, to });
    return fillText.call(this, word, x, y);
  };
}

/** Runs in the page. */
function faultsOfPicture(root) {
  const canvas = document.querySelector(`${root} canvas`);
  const meet = (a, b) => ["x", "y"].every((axis) => a.from[axis] + 1 < b.to[axis] && b.from[axis] + 1 < a.to[axis]);
  const { words } = canvas;
  const overprinted = words.flatMap((a, k) =>
    words.slice(k + 1).flatMap((b) => (meet(a, b) ? `${a.word} over ${b.word}` : [])),
  );
  const cut = words
    .filter(({ from, to }) => from.x < -2 || to.x > canvas.width + 2)
    .map(({ word }) => `${word} is cut off`);
  return {
    faults: [...overprinted, ...cut],
    count: words.length,
    hasHandle: !document.querySelector(`${root} .handle`).hidden,
  };
}

for (const viewport of [DESKTOP, PHONE]) {
  pageTest(
    `no label overprints and no handle vanishes at either end of a slider, at ${viewport.width} px`,
    async (open) => {
      const before = (page) => Promise.all([reducedMotion(page), page.evaluateOnNewDocument(recordWords)]);
      const page = await open(ARTICLE, { viewport, before });
      const tryFigure = (number) => async () => {
        const { root } = await visit(page, number);
        const first = await page.evaluate(faultsOfPicture, root);
        assert.ok(first.count > 0);
        assert.deepEqual(first.faults, []);
        const slider = await page.$(`${root} .controls [type=range]`);
        for (const key of slider ? ["Home", "End"] : []) {
          await slider.press(key);
          await settle(page);
          const { faults, hasHandle } = await page.evaluate(faultsOfPicture, root);
          assert.deepEqual([faults, hasHandle], [[], first.hasHandle], key);
        }
      };
      await all(figures.map(({ slide }, index) => [slide.name, tryFigure(index + 1)]));
    },
  );
}

pageTest("one reading on a phone holds few canvases, and the next view none of them", async (open) => {
  const keepCanvases = () => {
    const { getContext } = HTMLCanvasElement.prototype;
    window.canvases = new Set();
    HTMLCanvasElement.prototype.getContext = function (...options) {
      window.canvases.add(this);
      return getContext.apply(this, options);
    };
  };
  const before = (page) => Promise.all([reducedMotion(page), page.evaluateOnNewDocument(keepCanvases)]);
  const page = await open(ARTICLE, { viewport: { ...PHONE, deviceScaleFactor: 3 }, before });
  const mebibytes = () =>
    page.evaluate(() => [...window.canvases].reduce((sum, it) => sum + (4 * it.width * it.height) / 2 ** 20, 0));
  let most = 0;
  for (let number = 1; number <= figures.length; number++) {
    await visit(page, number);
    most = Math.max(most, await mebibytes());
  }
  assert.ok(most > 5 && most < 60, `${most} MiB`);
  await call(page, "open", "view=theory&horizon=100");
  await settle(page);
  assert.deepEqual(await page.$$eval("article canvas", (all) => all.filter((canvas) => canvas.width > 0).length), 0);
});

pageTest("dragging x in the proof changes both sides, and the line still holds", async (open) => {
  const page = await open(ARTICLE);
  for (const name of ["target", "projection", "spread", "angle"]) {
    const { root } = await visit(page, numberOf(name));
    const sides = async () => (await text(page, `${root} .status`)).match(/(?<== )[\d.]+/g).map(Number);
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
  const answersOpen = (event) =>
    page.$$eval(
      "article details",
      (all, event) => (dispatchEvent(new Event(event)), all.map((answer) => answer.open)),
      event,
    );
  assert.ok((await answersOpen("beforeprint")).every(Boolean) && !(await answersOpen("afterprint")).some(Boolean));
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
  assert.match(printed[0].words, /prox-linear\s*\d% off/);
  assert.match(printed[numberOf("stall") - 1].words, /prox-linear reaches zero/);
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
