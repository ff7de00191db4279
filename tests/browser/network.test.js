// The neural network: its controls, drawing points, tables of classes, and the script's answer.
import assert from "node:assert/strict";
import { PHONE } from "../../tools/browser.js";
import {
  END,
  call,
  download,
  drag,
  figure,
  inBothBrowsers,
  link,
  pageTest,
  pickTab,
  settle,
  text,
  type,
  upload,
  useTable,
  waitForText,
} from "./harness.js";

const scores = async (page) => (await figure(page, "recovery")).parts.map(({ status }) => status);

/** Where a point of the first run's picture is in the window. */
async function placeInFirstPart(page, [x, y]) {
  const { area, ...axes } = (await figure(page, "recovery")).parts[0];
  const box = await (await page.$("[data-panel=recovery] canvas")).boundingBox();
  const share = ({ low, high }, value) => (value - low) / (high - low);
  return [
    box.x + area[0] + share(axes.x, x) * (area[2] - area[0]),
    box.y + area[3] - share(axes.y, y) * (area[3] - area[1]),
  ];
}

inBothBrowsers("the page shows the accuracies that a script gets, for any data set and layers", async (open) => {
  const page = await open(`problem=network&${END}`);
  await settle(page);
  await page.click(".data-pictures [aria-label=Moons]");
  await type(page, "#controls [data-key=layers]", "5");
  await call(page, "open", `${await link(page)}&${END}`);
  const spec = { problem: "network", shape: "moons", layers: [5] };
  const expected = [];
  for (const method of ["subgradient", "adam", "prox-linear"]) {
    const { accuracy, heldOutAccuracy, x } = await call(page, "run", { ...spec, method });
    assert.equal(x.length, 21);
    expected.push(`${Math.floor(100 * accuracy + 1e-9)}% right, held out ${Math.round(100 * heldOutAccuracy)}%`);
  }
  assert.deepEqual(await scores(page), expected);
  assert.equal(await text(page, ".prox-linear .verdict"), "fits the data");

  await type(page, "#controls [data-key=layers]", "8,64");
  assert.match(await text(page, "#message-text"), /Hidden layers must be .* 1 to 32/);
  assert.deepEqual(await scores(page), expected);
});

inBothBrowsers("points are drawn and erased with the mouse, and a stroke is one step to undo", async (open) => {
  const page = await open(`problem=network&shape=drawn&points=0,0,-1&${END}`);
  const points = async () => new URLSearchParams(await link(page)).get("points").split(",").map(Number);
  await drag(page, await placeInFirstPart(page, [-1, 1]), await placeInFirstPart(page, [1, 1]));
  const drawn = await points();
  assert.equal(drawn.length, 3 * 6);
  assert.ok(Math.abs(drawn[3] + 1) < 0.03 && Math.abs(drawn[4] - 1) < 0.03 && drawn[5] === 1, `${drawn}`);
  await page.click("#undo");
  assert.deepEqual(await points(), [0, 0, -1]);
  await page.click("#redo");
  await page.click("[data-key=brush][value=eraser]");
  await page.mouse.click(...(await placeInFirstPart(page, [0, 0])));
  assert.deepEqual(await points(), drawn.slice(3));
});

pageTest("a finger draws too, and a phone shows the pictures with their sliders", async (open) => {
  const page = await open(`problem=network&shape=drawn&points=0,0,-1&${END}`, { viewport: PHONE });
  await page.touchscreen.tap(...(await placeInFirstPart(page, [1, 1])));
  assert.equal(new URLSearchParams(await link(page)).get("points").split(",").length, 6);
  for (const selector of ["[data-panel=recovery] canvas", "#range-proxLinearStep"]) {
    assert.ok(await (await page.$(selector)).isIntersectingViewport({ threshold: 0.99 }), selector);
  }
});

const flowers = (names) =>
  [
    "length,width,depth,kind",
    ...Array.from({ length: 90 }, (_, row) => {
      const kind = row % names.length;
      return `${kind + Math.sin(row) / 4},${Math.cos(3 * row)},${100 * kind + 9 * Math.sin(7 * row)},${names[kind]}`;
    }),
  ].join("\n");

inBothBrowsers("a table of named classes is learned, shown and saved, and one class is refused", async (open) => {
  const page = await open(`problem=network&${END}`);
  await useTable(page, "flowers.csv", flowers(["<b>iris", "lily", "rose"]));
  await waitForText(page, "#controls", /Chosen for this data/);
  await call(page, "open", `${await link(page)}&${END}`);
  assert.deepEqual(await scores(page), Array(3).fill("100% right, held out 100%"));
  const { grids } = await figure(page, "confusion");
  assert.deepEqual(
    grids["prox-linear"].map((row, index) => row[index]),
    [6, 6, 6],
  );

  await page.click("#top [data-action=export]");
  const svg = (await download(page, "#export [data-action=svg]")).bytes.toString();
  assert.ok(svg.includes("&lt;b&gt;iris") && !svg.includes("<b>"));
  const saved = await download(page, "#export [data-action=save]");
  await page.click("#export [data-action=close]");

  const before = await link(page);
  await upload(page, "roses.csv", flowers(["rose"]));
  await waitForText(page, "#data", /one class/);
  assert.equal(await link(page), before);

  const other = await open();
  await upload(other, saved.name, saved.bytes);
  await other.waitForSelector(".source");
  assert.deepEqual((await figure(other, "confusion")).grids, grids);
});

pageTest("the step and the diagram open on demand", async (open) => {
  const page = await open(`problem=network&${END}`);
  assert.equal(await page.$("[data-panel=network]"), null);
  await pickTab(page, "Network");
  assert.match(await page.$eval("[data-panel=network] canvas", (canvas) => canvas.ariaLabel), /2, 8, 8, 1 units/);
  await pickTab(page, "Step");
  const { subgradient, "prox-linear": proxLinear } = (await figure(page, "step")).series;
  assert.equal(subgradient.x[0], proxLinear.x[0]);
  assert.ok(Math.abs(subgradient.x[1]) > 2 && Math.abs(Math.abs(proxLinear.x[1]) - 1) < 0.2);
});
