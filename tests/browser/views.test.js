import assert from "node:assert/strict";
import {
  END,
  assertNear,
  call,
  centre,
  drag,
  figure,
  inBothBrowsers,
  link,
  openDrawer,
  pageTest,
  pickTab,
  place,
  settle,
  text,
  type,
  waitForText,
} from "./harness.js";

inBothBrowsers("a point of the study opens its very run in the playground", async (open) => {
  for (const query of [
    "",
    "&problem=blind-deconvolution&outliers=0.1&start=near&spacing=log",
    "&problem=robust-pca&stepCount=9&rounds=3",
  ]) {
    const page = await open(`view=study${query}`);
    const study = (await figure(page, "final")).series;
    const { x, y } = study["proximal point"];
    const point = await place(page, "final", [x[6], Math.max(y[6], 1e-16)]);
    await page.mouse.move(...point);
    // Another method's point may lie under the same pixel.
    const [, method] = (await text(page, "[data-panel=final] .readout")).match(/^(.+): \d+ of \d+ solved/m);
    await page.mouse.click(...point);
    await settle(page);
    await openDrawer(page);
    await page.$eval("[data-key=metric][value=gap]", (button) => button.click());
    assert.equal((await figure(page, "gap")).series[method].y.at(-1), study[method].y[6], query);
    assert.match(await link(page), new RegExp(`stepSize=${x[6]}`));
  }
});

pageTest("the mean, the median and the share keep the runs that failed", async (open) => {
  const page = await open("view=study&problem=blind-deconvolution&rounds=5&stepCount=12");
  const study = await call(page, "study", { problem: "blind-deconvolution", rounds: 5, stepCount: 12 });
  const median = (values) => values.toSorted((a, b) => (a > b) - (a < b))[2];
  for (const method of ["subgradient", "prox-linear"]) {
    const { finalGap, epochsToTarget } = study[method];
    assert.deepEqual((await figure(page, "final")).series[method].y, finalGap.map(median));
    assert.deepEqual(
      (await figure(page, "share")).series[method].y,
      epochsToTarget.map((row) => row.filter((epochs) => epochs !== null).length / 5),
    );
  }
  await openDrawer(page);
  await page.click("[data-key=statistic][value=mean]");
  const means = (await figure(page, "epochs")).series["prox-linear"].y;
  assert.deepEqual(
    means.map(Number.isFinite),
    study["prox-linear"].epochsToTarget.map((row) => !row.includes(null)),
  );
  assert.equal((await figure(page, "final")).series.subgradient.y.at(-1), Infinity);
});

pageTest("a study shows partial results, can be cancelled, and drops stale work", async (open) => {
  const page = await open("view=study&d=100&m=300&rounds=1000");
  await waitForText(page, "#work-text", /%(, about \d+ s left| after \d+ s)/);
  await page.waitForFunction(async () =>
    (await proxlab.figure("share")).series["proximal point"].y.every(Number.isFinite),
  );
  await page.click("#cancel");
  await waitForText(page, "#work-text", /Cancelled at/);
  await page.click("#cancel");
  await type(page, "input[data-key=rounds]", "2");
  assert.ok((await figure(page, "share")).series["proximal point"].y.every((share) => [0, 0.5, 1].includes(share)));
  await type(page, "input[data-key=epochs]", "100000");
  assert.match(await text(page, "#message-text"), /600 runs and .* multiplications/);
});

pageTest("one button fills the grid, and the heat map improves with m/d", async (open) => {
  const page = await open("view=study&rounds=4&stepCount=8");
  await page.click("[data-key=figures][value=grid]");
  assert.equal((await figure(page, "share-3")).title, "Share solved at (100, 300)");
  assert.match(await text(page, "[data-panel=share-3] .caption"), /paper’s text/);
  await call(page, "open", "view=study&figures=heat");
  const rows = (await figure(page, "heat-prox-linear")).grids["share solved"];
  assert.ok(rows[0].at(-1) > 0.9 && rows.at(-1).at(-1) < 0.5);
});

pageTest("every guarantee's measurement lies under its bound", async (open) => {
  const page = await open("view=theory");
  for (const guarantee of await page.$$eval("[data-key=guarantee] option", (options) =>
    options.map(({ value }) => value),
  )) {
    await page.select("[data-key=guarantee]", guarantee);
    const { series } = await figure(page, "rate");
    const { measured, bound } = series;
    if (guarantee === "multi-round") {
      // Its theorem gives an order and no constant, so the figure compares schemes and draws no bound.
      assert.deepEqual(Object.keys(series).sort(), ["many rounds", "one round", "two rounds"]);
      continue;
    }
    assert.ok(
      measured.lower[0] < measured.y[0] && measured.y[0] < bound.y[0] && measured.y.at(-1) < bound.y.at(-1),
      guarantee,
    );
    const descent = (await figure(page, "descent")).series;
    assert.ok(
      descent["exact expectation"].y.every((change, k) => change <= descent.bound.y[k] + 1e-9),
      guarantee,
    );
    assert.match(await text(page, "#controls"), /theory asks for [\d.]+/);
  }
});

inBothBrowsers(
  "a failed hypothesis is named in place of the bound, and its remedy brings the bound back",
  async (open) => {
    for (const [query, pattern] of [
      ["regularizer=none", /Lipschitz/],
      ["guarantee=convex&problem=blind-deconvolution", /convex/],
      ["guarantee=smooth&gamma=50", /γ must/],
    ]) {
      const page = await open(`view=theory&horizon=100&${query}`);
      assert.deepEqual(Object.keys((await figure(page, "rate")).series), ["measured"]);
      assert.match(await text(page, "[data-panel=rate] .notice"), pattern);
      await page.click("[data-panel=rate] .notice button");
      assert.ok((await figure(page, "rate")).series.bound);
    }
  },
);

pageTest("each guarantee explains its constants, and its tail falls about as fast as its bound", async (open) => {
  const page = await open("view=theory");
  const slopes = async () => {
    await settle(page);
    const stated = (await text(page, "[data-panel=rate] .status")).replaceAll("−", "-");
    return stated
      .match(/tail: measured (\S+), bound (\S+)\./)
      .slice(1)
      .map(Number);
  };
  for (const guarantee of [
    "projected",
    "proximal",
    "smooth",
    "convex",
    "strongly-convex",
    "two-round",
    "model-based",
  ]) {
    await page.select("[data-key=guarantee]", guarantee);
    const [measured, bound] = await slopes();
    assert.ok(measured < bound + 0.12, `${guarantee}: ${measured} against ${bound}`);
    const meanings = await page.$$eval(".explained .note", (notes) => notes.map((note) => note.textContent));
    assert.ok(meanings.length >= 3 && meanings.every((meaning) => meaning.length > 10), guarantee);
    assert.ok((await figure(page, "stationarity")).series.bound, guarantee);
  }
  await page.select("[data-key=method]", "proximal-point");
  assert.ok((await slopes())[0] < -0.4);
  assert.match(await text(page, ".explained"), /ρ7\.96/);
  await type(page, "[data-key=horizon]:not([type=range])", "100");
  assert.match(await text(page, "[data-panel=rate] .status"), /plateau/);
});

pageTest("dragging x in the landscape moves its proximal point", async (open) => {
  const page = await open("view=theory&horizon=100");
  await pickTab(page, "Landscape");
  await drag(page, await centre(page, "[data-panel=landscape] .handle"), await place(page, "landscape", [0.5, 0.6]));
  const { x, y } = (await figure(page, "landscape")).series["from x to prox(x)"];
  const lambda = Number((await text(page, ".quantities")).match(/λ([\d.]+)/)[1]);
  const { prox } = await call(page, "envelope", { regularizer: { kind: "ball" }, lambda, x: [x[0], y[0]] });
  assertNear(x[0], 0.5, 0.03);
  assertNear(Math.hypot(prox[0] - x[1], prox[1] - y[1]), 0, 2e-3);
});

pageTest("each application shows its recovery, and works in the study", async (open) => {
  const page = await open();
  const correlation = (a, b) => {
    const dot = (u, v) => u.flat().reduce((sum, value, k) => sum + (value * v[k] || 0), 0);
    return dot(a, b.flat()) / Math.sqrt(dot(a, a.flat()) * dot(b, b.flat()));
  };
  for (const [problem, panel] of [
    ["picture", "recovery"],
    ["covariance", "recovery"],
    ["dictionary", "recovery"],
    ["robust-pca", "recovery-2"],
  ]) {
    await call(page, "open", `problem=${problem}&${END}`);
    const [truth, ...estimates] = Object.values((await figure(page, panel)).grids);
    assert.equal(estimates.length, 3);
    for (const estimate of estimates) assert.ok(correlation(truth, estimate) > 0.95, problem);
  }
  await call(page, "open", `problem=blind-deconvolution&${END}`);
  const { truth, "prox-linear": estimate } = (await figure(page, "recovery-2")).series;
  truth.y.forEach((value, k) => assertNear(estimate.y[k], value, 1e-9));
  await call(page, "open", `problem=cvar&epochs=20&${END}`);
  assertNear(
    (await figure(page, "recovery-2")).series.subgradient.y.reduce((sum, weight) => sum + weight),
    1,
    1e-9,
  );
  assert.equal((await figure(page, "gap")).title, "Objective");
  await page.$eval("[data-action=data]", (button) => button.click());
  for (const problem of await page.$$eval("#data-problem option", (options) => options.map(({ value }) => value))) {
    await call(page, "open", `view=study&problem=${problem}&rounds=1&stepCount=3&epochs=3`);
    assert.ok(Number.isFinite((await figure(page, "final")).series["prox-linear"].y[0]), problem);
  }
});
