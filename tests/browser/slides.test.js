// Building a deck in the page, presenting it, and handing it out.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { PHONE } from "../../tools/browser.js";
import {
  END,
  call,
  centre,
  download,
  figure,
  inBothBrowsers,
  link,
  pageTest,
  reducedMotion,
  scratchFile,
  settle,
  text,
  upload,
  useTable,
  waitForText,
} from "./harness.js";
import { inEveryBrowser } from "./webkit-harness.js";

const DECK = [
  {
    title: "A long step",
    text: "Try $\\alpha = 1$.",
    link: `v=1&d=10&stepSize=0.01&panel=gap&controls=stepSize,schedule&${END}`,
    question: "Which survive?",
    answer: "Two of them.",
    answerLink: `stepSize=1&${END}`,
  },
  { title: "The map", link: `v=1&panel=paths&${END}` },
  { title: "The end", text: "- one\n- two" },
];

const isVisible = async (page, selector) => (await page.$(selector)).isVisible();
const titles = (page) => page.$$eval("#slide-menu option", (all) => all.map((option) => option.text));
const storedDraft = (page) => page.evaluate(() => localStorage.getItem("proxlab-draft"));
const warnsOnLeaving = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

async function click(page, selector) {
  await page.click(selector);
  await settle(page);
}

/** Adds the screen to the draft. The title's box then has the keyboard, with its text selected. */
async function addSlide(page, title, button = "#add-to-slides") {
  await click(page, button);
  await page.keyboard.type(title);
  await settle(page);
}

async function shared(page, what) {
  await page.click("[data-action=share]");
  await page.select("#share-what", what);
  return page.$eval("#share-link", (box) => box.value.split("#")[1]);
}

inBothBrowsers(
  "a lecturer builds a deck from the playground and the article, and it outlasts a reload",
  async (open) => {
    const page = await open(`d=10&stepSize=0.5&speed=20&${END}`);
    const gap = (await figure(page, "gap")).series;
    await addSlide(page, "First");
    await page.type("#edit-text", "With $x^2$");
    await page.type("#edit-question", "And longer?");
    await page.type("#edit-answer", "Worse.");
    await settle(page);
    await page.mouse.click(...(await centre(page, "#range-subgradientStep", 0.95)));
    await click(page, "#with-question");
    assert.deepEqual((await figure(page, "gap")).series, gap);
    assert.ok(await page.$("#slide-text msup"));

    await click(page, "[data-action=view][value=article]");
    await page.$eval("[data-section=figure-chord]", (element) => element.scrollIntoView());
    await settle(page);
    await addSlide(page, "Second", "[data-section=figure-chord] [data-action=add-to-slides]");
    assert.match(await text(page, "#slide-text"), /Drag the chord/);
    assert.ok(await page.$("#controls [data-key=curvature]"));
    for (const action of ["move-earlier", "copy-slide", "delete-slide", "delete-slide", "undo"])
      await click(page, `[data-action=${action}]`);
    assert.deepEqual(await titles(page), ["1. Second", "2. First"]);
    assert.equal(await warnsOnLeaving(page), false);

    await page.reload();
    await settle(page);
    assert.equal(await page.$eval("#deck-menu", (menu) => menu.value), "draft");
    await page.select("#slide-menu", "1");
    assert.deepEqual((await figure(page, "gap")).series, gap);
    await click(page, "#reveal");
    assert.equal(await text(page, "#answer-text"), "Worse.");
    assert.ok(Number((await link(page)).match(/stepSize=([\d.]+)/)[1]) > 1);
  },
);

pageTest("ticking a control puts it on the slide, and two tabs share one draft", async (open) => {
  const page = await open(`d=10&${END}`);
  await addSlide(page, "Mine");
  await page.click("#editor summary");
  await click(page, "#offers [value=noise]");
  await click(page, "#offers [value=steps]");
  await click(page, "#open-editor");
  assert.deepEqual([await isVisible(page, "#controls [data-key=noise]"), await page.$("#steps *")], [true, null]);

  const other = await open(END);
  await addSlide(other, "From another tab");
  await page.bringToFront();
  await waitForText(page, "#slide-menu", /1\. Mine.*2\. From another tab/);
});

inEveryBrowser("a script's deck opens from its link, and shows its answers and its formulas", async (open) => {
  const given = await call(await open(), "slides", DECK);
  const page = await open(given.link);
  const words = (id) => page.evaluate((id) => document.getElementById(id).innerText.trim(), id);
  await settle(page);
  assert.equal(await words("slide-title"), "A long step");
  assert.ok(await page.evaluate(() => document.querySelector("#slide-text math").getBoundingClientRect().width > 20));
  assert.ok((await figure(page, "gap")).series.subgradient.y.at(-1) < 1);
  await click(page, "#reveal");
  assert.equal(await words("answer-text"), "Two of them.");
  assert.equal((await figure(page, "gap")).series.subgradient.y.at(-1), Infinity);
  await click(page, "#present");
  await click(page, "#next");
  await click(page, "#next");
  assert.deepEqual([await words("slide-title"), (await call(page, "state")).panels], ["The end", []]);
  assert.equal(await words("message-text"), "");
});

pageTest("a script's faulty deck is refused by slide and field", async (open) => {
  const page = await open();
  for (const [slides, pattern] of [
    [[], /at least one slide/],
    ["v=1", /must be a list/],
    [[{}, { titel: "a" }], /in slide 2, “titel” is not a field/],
    [[{ title: 3 }], /in slide 1, title must be text/],
    [[{ link: "d=0" }], /in the link of slide 1, d must/],
    [Array(101).fill({}), /limited to 100 slides/],
  ])
    await assert.rejects(call(page, "slides", slides), pattern);
  assert.equal(await link(page), `v=1&${END}`);
});

pageTest("another's deck, whole or damaged, leaves the draft alone until it is asked for", async (open) => {
  const page = await open();
  await addSlide(page, "Mine");
  await click(page, "#open-editor");
  assert.equal(await warnsOnLeaving(page), false);
  const draft = await storedDraft(page);
  const { link: theirs } = await call(page, "slides", DECK);
  const cut = await open(theirs.slice(0, -9));
  assert.match(await text(cut, "#message-text"), /slides were not opened: the link is damaged or was cut off/);
  await upload(cut, "slides.json", JSON.stringify({ format: "proxlab-slides", version: 2, slides: DECK }));
  await waitForText(cut, "#message-text", /from a newer proxlab/);

  const whole = await open(theirs);
  await click(whole, "#open-editor");
  assert.equal(await storedDraft(whole), draft);
  await click(whole, "[data-action=append-copy]");
  assert.deepEqual(await titles(whole), ["1. Mine", "2. A long step", "3. The map", "4. The end"]);
});

pageTest("a homework's link, file and page lack its answers, and its question stays in view", async (open) => {
  const page = await open();
  await call(page, "slides", [{ ...DECK[0], text: "Many words. ".repeat(150) }]);
  await click(page, "#reveal");
  const homework = await shared(page, "homework");
  assert.equal(await isVisible(page, "#share-answers"), false);
  const files = [];
  for (const action of ["save-deck", "download-page"])
    files.push(await download(page, `#share-deck [data-action=${action}]`));
  for (const { name, bytes } of files) {
    assert.match(name, /-homework\./);
    assert.ok(
      bytes.includes("Which survive?") && !bytes.includes("Two of them") && !bytes.includes(DECK[0].answerLink),
    );
  }
  for (const options of [{}, { viewport: PHONE }]) {
    const student = await open(`${homework}&revealed=true`, options);
    await settle(student);
    assert.match(await link(student), /stepSize=0\.01/);
    assert.deepEqual([await isVisible(student, "#reveal"), await isVisible(student, "#answer")], [false, false]);
    for (const part of ["#question-text", ".plot", "#controls"])
      assert.ok(await (await student.$(part)).isIntersectingViewport({ threshold: 0.99 }), part);
  }
});

pageTest("the file and the downloaded page hold a slide's data, and its text stays text", async (open) => {
  const page = await open(`problem=least-absolute-deviations&${END}`, { before: reducedMotion });
  await useTable(page, "line.csv", "x,y\n1,3\n2,5\n3,7.5\n4,9\n5,11\n");
  await settle(page);
  const gap = (await figure(page, "gap")).series;
  const title = "</script><img src=x onerror=alert(1)> é";
  await addSlide(page, title);
  await shared(page, "lecture");
  assert.equal(await isVisible(page, "#share-deck-data"), true);
  const [file, copy] = [
    await download(page, "[data-action=save-deck]"),
    await download(page, "#share-deck [data-action=download-page]"),
  ];
  await page.evaluate(() => localStorage.clear());

  const fromFile = await open(END, { before: reducedMotion });
  await upload(fromFile, file.name, file.bytes);
  await waitForText(fromFile, "#slide-title", /script/);
  const url = pathToFileURL(scratchFile(copy.name, copy.bytes)).href;
  const fromPage = await open("", { url, before: reducedMotion });
  await fromPage.reload();
  for (const opened of [fromPage, fromFile]) {
    await opened.bringToFront();
    assert.deepEqual((await figure(opened, "gap")).series, gap);
    assert.deepEqual([await text(opened, "#slide-title"), await text(opened, "#message-text")], [title, ""]);
  }
  await fromPage.bringToFront();
  await click(fromPage, "[data-action=view][value=playground]");
  assert.ok(!(await download(fromPage, "#share-page")).bytes.includes("onerror=alert"));
});

pageTest("where storage is refused the editor says so, and leaving warns until the deck is saved", async (open) => {
  const forbid = () => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("refused") });
  const page = await open(END, { before: (page) => page.evaluateOnNewDocument(forbid) });
  assert.equal(await warnsOnLeaving(page), false);
  await addSlide(page, "Mine");
  assert.deepEqual([await isVisible(page, "#draft-unsaved"), await warnsOnLeaving(page)], [true, true]);
  await shared(page, "lecture");
  await download(page, "[data-action=save-deck]");
  assert.equal(await warnsOnLeaving(page), false);
});

pageTest("a handout has every figure drawn, and answers only when they are asked for", async (open) => {
  const page = await open();
  await call(page, "slides", [...DECK, { title: "A study", link: "view=study&rounds=2&stepCount=5&panel=share" }]);
  await click(page, "#reveal");
  const print = () =>
    page.$eval("#sheet", (sheet) => {
      dispatchEvent(new Event("beforeprint"));
      const shapes = [...sheet.querySelectorAll("section")].map(
        (slide) => slide.querySelectorAll("figure svg *").length,
      );
      return { words: sheet.textContent, drawn: shapes.map((count) => count > 20) };
    });
  const { words, drawn } = await print();
  assert.deepEqual(drawn, [true, true, false, true]);
  assert.match(words, /step size 0\.01.*Which survive\?/s);
  assert.doesNotMatch(words, /Two of them|not been computed/);
  await shared(page, "lecture");
  assert.match((await print()).words, /Two of them/);
});

inBothBrowsers(
  "a clicker's arrows turn slides after the mouse has touched a control, and Tab gives them back",
  async (open) => {
    const page = await open();
    await call(page, "slides", DECK);
    await click(page, "#present");
    const turn = async (key) => {
      await page.keyboard.press(key);
      await settle(page);
      return [await text(page, "#slide-title"), await isVisible(page, "#answer")];
    };
    await page.mouse.click(...(await centre(page, "#controls [type=range]", 0.3)));
    assert.deepEqual(await turn("ArrowRight"), ["A long step", true]);
    await page.mouse.click(...(await centre(page, "#controls [type=range]", 0.3)));
    assert.deepEqual(await turn("ArrowDown"), ["The map", false]);
    await page.mouse.click(...(await centre(page, ".handle")));
    assert.deepEqual(await turn("ArrowLeft"), ["A long step", false]);

    await page.keyboard.press("Tab");
    await page.focus("#controls [type=range]");
    assert.deepEqual(await turn("ArrowRight"), ["A long step", false]);
    assert.doesNotMatch(await link(page), /stepSize=0\.01&/);
  },
);

inBothBrowsers("released decks open whole, from their link and from their file", async (open) => {
  const { link: released, file, slides } = JSON.parse(readFileSync("tests/released/deck-version-1.json", "utf8"));
  for (const from of ["link", "file"]) {
    const page = await open(from === "link" ? released : END);
    if (from === "file") await upload(page, "slides.json", JSON.stringify(file));
    await waitForText(page, "#deck-menu", /Shared/);
    // Only the file has the last slide's data.
    for (const [index, { title, answer, last }] of slides.slice(0, from === "link" ? -1 : undefined).entries()) {
      await page.select("#slide-menu", String(index));
      await settle(page);
      if (answer) await click(page, "#reveal");
      const { series } = await figure(page, "gap");
      const shown = [await text(page, "#slide-title"), await text(page, "#answer-text")];
      assert.deepEqual([...shown, String(series["prox-linear"].y.at(-1))], [title, answer, last], from);
      assert.equal(await text(page, "#message-text"), "");
    }
  }
});
