import assert from "node:assert/strict";
import {
  END,
  assertNear,
  call,
  choose,
  download,
  figure,
  inBothBrowsers,
  link,
  openDrawer,
  pageTest,
  pickCard,
  settle,
  text,
  type,
  upload,
  useTable,
  useTool,
  waitForText,
} from "./harness.js";

const HOSTILE = ["=1+2", "<img src=x onerror=alert(1)>", "a_λ & b;@c"];
const RETURNS = `date,${HOSTILE}\n2024-01-02,0.01,-0.02,0.003\n2024-01-03,-0.015,0.012,0.001\n2024-01-04,0.002,0.004,-0.006\n`;

inBothBrowsers("every panel follows a typed function, and an error leaves the last good one", async (open) => {
  const page = await open(`problem=formula&${END}`);
  const box = "[data-key=formula]";
  await type(page, box, "ABS(x² − 4)");
  const { x, y } = (await figure(page, "envelope")).series.function;
  x.forEach((at, k) => assertNear(y[k], Math.abs(at * at - 4), 1e-12));
  assertNear(Math.abs((await figure(page, "paths")).series["prox-linear"].x.at(-1)), 2, 1e-9);

  await page.keyboard.type(" + <b>");
  await settle(page);
  assert.equal(await text(page, "#formula-error mark"), "<");
  assert.deepEqual((await figure(page, "envelope")).series.function.y, y);
  await type(page, box, "-|x|");
  await openDrawer(page);
  assert.match(await text(page, "#drawer"), /not weakly convex/);
  await type(page, box, "|log(x) + sqrt(y)|");
  assert.equal((await figure(page, "paths")).y.title, "y");
  assert.equal(await text(page, "#formula-error"), "");
  await type(page, box, "|x^2 - 4| + exp(x)");
  await page.click("[data-action=view][value=theory]");
  await waitForText(page, "[data-panel=rate] .notice", /ρ and L are only estimates/);
});

pageTest("each problem's sample file opens as its own data", async (open) => {
  const page = await open();
  await page.$eval("[data-action=data]", (button) => button.click());
  for (const problem of await page.$$eval("#data-problem option", (options) => options.map(({ value }) => value))) {
    await call(page, "open", `problem=${problem}&at=0`);
    await page.$eval("#data", (dialog) => dialog.close());
    await settle(page);
    await page.$eval("[data-action=data]", (button) => button.click());
    const { name, bytes } = await download(page, "[data-action=sample]");
    if (name.endsWith(".png")) await upload(page, name, bytes);
    else await useTable(page, name, bytes);
    await waitForText(page, ".source", new RegExp(name));
    await page.click("#play");
    assert.ok((await figure(page, "gap")).series["prox-linear"].y.every(Number.isFinite), problem);
  }
});

inBothBrowsers("the preview lets columns be corrected, and a bad table leaves the experiment", async (open) => {
  const page = await open();
  const before = await link(page);
  await upload(page, "ragged.csv", "1,2,3\n4,5,6\n7,8\n");
  await waitForText(page, "#data .problem", /[Rr]ow 3/);
  await upload(page, "book.xlsx", Buffer.from("PK\x03\x04 and so on"));
  await waitForText(page, "#data .problem", /CSV/);
  assert.equal(await link(page), before);
  await upload(page, "first.csv", Buffer.from("\ufeffsize;p;q\r\n4,0;2,0;0,0\r\n9,0;0,0;1,0\r\n", "utf16le"));
  await page.waitForSelector("#data-use:enabled");
  await page.select("#data-problem", "phase-retrieval");
  await page.waitForSelector("#data-use:enabled");
  for (const [column, role] of [
    [0, "b"],
    [2, "a"],
  ]) {
    await page.select(`[data-column="${column}"]`, role);
    await waitForText(page, "#data-summary", /2 rows/);
  }
  await page.click("#data-use");
  await choose(page, "#drawer [data-key=speed]", "20");
  await settle(page);
  await page.click("#drawer button::-p-text(Race on the raw data)");
  const path = (await figure(page, "paths")).series["proximal point"];
  assertNear(Math.abs(path.x.at(-1)), 1, 1e-9);
  assertNear(Math.abs(path.y.at(-1)), 3, 1e-9);
});

pageTest("data set aside by a change of problem can be taken up again", async (open) => {
  const page = await open("problem=cvar&epochs=5&speed=20");
  await useTable(page, "returns.csv", RETURNS);
  const { series } = await figure(page, "gap");
  for (const card of ["Covariance estimation", "A portfolio’s worst losses"]) await pickCard(page, card);
  await (await page.waitForSelector("[data-action=restore]")).click();
  assert.deepEqual((await figure(page, "gap")).series, series);
});

pageTest("a pasted table is previewed", async (open) => {
  const page = await open();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "0.5\t1.5\n2.5\t3.5\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await waitForText(page, "#data-summary", /pasted table: 2 rows, 2 columns/);
  assert.match(await text(page, "#data-preview"), /3\.5/);
});

inBothBrowsers("names stay text in the page and in every export", async (open) => {
  const page = await open("problem=cvar&epochs=5&speed=20&at=0&panel=recovery-2");
  await useTable(page, "<i>=cmd.csv", RETURNS);
  await settle(page);
  assert.equal(await page.$("img, .source i"), null);
  await useTool(page, "recovery-2", "export");
  const svg = (await download(page, "[data-action=svg]")).bytes.toString();
  const words = await page.evaluate((svg) => {
    const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
    return parsed.querySelector("parsererror, img")
      ? null
      : [...parsed.querySelectorAll("text")].map((node) => node.textContent.trim());
  }, svg);
  // A long name is cut in the middle.
  for (const name of HOSTILE)
    assert.ok(
      words.some((word) => word.startsWith(name.slice(0, 8))),
      name,
    );
  const csv = (await download(page, "[data-action=csv]")).bytes.toString();
  assert.ok(csv.includes(`"'=1+2"`) && csv.includes(`"${HOSTILE[1]}"`));
  assert.doesNotMatch(csv, /(^|[,;])"?[=+@]/m);
});

pageTest("a plot exports as a slide, and its numbers in full with their settings", async (open) => {
  const page = await open(`d=10&m=30&${END}`);
  const { series } = await figure(page, "gap");
  await useTool(page, "gap", "export");
  const png = (await download(page, "[data-action=png]")).bytes;
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], ["PNG", 3840, 2160]);
  const lines = (await download(page, "[data-action=csv]")).bytes.toString().split("\n");
  const exported = lines.filter((line) => line.startsWith('"prox-linear"')).map((line) => Number(line.split(",")[2]));
  assert.deepEqual(exported, series["prox-linear"].y);
  assert.deepEqual((await figure(await open(lines[1].replace("# settings: #", "")), "gap")).series, series);
});

inBothBrowsers("a saved experiment reopens with its data, and a damaged or newer one changes nothing", async (open) => {
  const page = await open("problem=cvar&level=0.6&epochs=5&speed=20&at=0");
  await useTable(page, "returns.csv", RETURNS);
  const [shown, address] = [(await figure(page, "gap")).series, await link(page)];
  await page.click("#tools [data-action=export]");
  const saved = (await download(page, "#export [data-action=save]")).bytes.toString();

  const other = await open(address);
  assert.match(await text(other, "#message-text"), /returns\.csv.*saved experiment/);
  await upload(other, "saved.json", saved);
  await other.waitForSelector(".source");
  assert.deepEqual((await figure(other, "gap")).series, shown);
  const faults = [
    [saved.slice(0, -20), /damaged/],
    [saved.replace('"version":1', '"version":2'), /newer/],
    [saved.replace('"level":0.6', '"level":7'), /level must/],
    [saved.replace("0.003", "null"), /row 1 of data\.returns/],
    ["[1, 2]", /not a saved proxlab/],
  ];
  for (const [content, pattern] of faults) {
    await upload(other, "fault.json", content);
    await waitForText(other, "#message-text", pattern);
    assert.equal(await link(other), address);
  }
});
