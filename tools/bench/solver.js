// A single run, the envelope, the theory's figures and the table reader.

import { settle } from "../browser.js";
import { median, open, report, timeCall } from "./measure.js";
import { plainRuns } from "./plain.js";

/** @typedef {import("puppeteer-core").Browser} Browser */

/** @param {Browser} browser */
export async function singleRun(browser) {
  const page = await open(browser);
  // The noise keeps a run from converging, so that both take every step.
  const shared = { d: 100, m: 300, epochs: 2000, noise: 0.1 };
  for (const method of ["subgradient", "prox-linear", "proximal-point"]) {
    const ours = await median(7, () => timeCall(page, "run", { ...shared, method, stepSize: 0.001 }));
    const plain = await median(7, () => page.evaluate(plainRuns, { ...shared, methods: [method], stepSizes: [0.001] }));
    const note = `${(ours / 0.6).toFixed(0)} against ${(plain / 0.6).toFixed(0)} ns a step, gap included`;
    report(`${method} at d = 100 against plain JavaScript`, plain / ours, "×", { least: 2.5, note });
  }
}

/**
 * Asks for the envelope at successive epochs of a run.
 * @param {import("puppeteer-core").Page} page
 */
export async function envelopeRequest(page) {
  const size = { d: 100, m: 300 };
  const points = await page.evaluate(async (size) => {
    const runs = Array.from({ length: 40 }, (_, epochs) =>
      proxlab.run({ ...size, method: "proximal-point", stepSize: 0.05, epochs }),
    );
    return (await Promise.all(runs)).map(({ x }) => x);
  }, size);
  return { ...size, lambda: 0.1, points };
}

/** @param {Browser} browser */
export async function envelope(browser) {
  const page = await open(browser);
  const request = await envelopeRequest(page);
  const answers = await page.evaluate((request) => proxlab.envelope(request), request);
  const error = Math.max(...answers.map((/** @type {{ valueError: number }} */ answer) => answer.valueError));
  const milliseconds = (await median(3, () => timeCall(page, "envelope", request))) / request.points.length;
  report("envelope at (100, 300), warm, epoch after epoch of a run", milliseconds, "ms", {
    most: 20,
    note: `certified to ${error.toExponential(0)}`,
  });
}

/** @param {Browser} browser */
export async function theory(browser) {
  for (const guarantee of [
    "projected",
    "proximal",
    "smooth",
    "model-based",
    "convex",
    "strongly-convex",
    "two-round",
  ]) {
    const page = await open(browser, `view=theory&guarantee=${guarantee}`);
    await settle(page);
    report(
      `opening the file to all four figures: ${guarantee}`,
      (await page.evaluate(() => performance.now())) / 1000,
      "s",
      { most: 3 },
    );
    await page.close();
  }
}

/** @param {Browser} browser */
export async function fit(browser) {
  const page = await open(browser, "at=0");
  for (const loss of ["square", "absolute", "huber"]) {
    const seconds = await page.evaluate(async (loss) => {
      const x = Array.from({ length: 1000 }, (_, i) => i / 100);
      const y = x.map((x, i) => 9 * Math.exp(-((x - 4) ** 2) / 2) + 1 + 0.5 * Math.sin(i * i));
      const formula = "y ~ a exp(-(x - mu)^2/(2 sigma^2)) + b";
      const begun = performance.now();
      await proxlab.fit({ formula, data: { columns: { x, y } }, loss });
      return (performance.now() - begun) / 1000;
    }, loss);
    report(`the best fit of four unknowns to 1,000 rows, ${loss} loss`, seconds, "s", { most: 0.5 });
  }
  await page.close();
}

/** @param {Browser} browser */
export async function tables(browser) {
  for (const [megabytes, columns, problem] of /** @type {const} */ ([
    [1, 50, "phase-retrieval"],
    [10, 50, "phase-retrieval"],
    [10, 50, "least-absolute-deviations"],
    [10, 800, "least-absolute-deviations"],
    [30, 50, "phase-retrieval"],
  ])) {
    const page = await open(browser, `at=0&problem=${problem}`);
    const { seconds, pause, heap } = await page.evaluate(dropTable, megabytes, columns, true);
    const note = `${problem}; longest pause ${pause.toFixed(0)} ms, heap ${(heap / 1e6).toFixed(0)} MB`;
    report(`dropping ${megabytes} MB in ${columns} columns to its chosen settings`, seconds, "s", {
      most: megabytes === 10 ? 2 : undefined,
      note,
    });
    await page.close();
  }
}

/**
 * Runs in the page, until the table is in use.
 * @param {number} megabytes
 * @param {boolean} awaitsChoice Whether it also waits for the settings that a worker then chooses.
 */
export async function dropTable(megabytes, columns = 50, awaitsChoice = false) {
  const row = () => Array.from({ length: columns }, () => (1 + Math.random()).toFixed(7)).join(",");
  const text = Array.from({ length: (100_000 * megabytes) / columns }, row).join("\n");
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "large.csv"));
  const use = /** @type {HTMLButtonElement} */ (document.getElementById("data-use"));
  const isDone = async () =>
    document.querySelector(".source") && (!awaitsChoice || (await proxlab.state()).link.includes("scaling="));
  await new Promise((resolve) => setTimeout(resolve, 300));
  const begun = performance.now();
  let pause = 0;
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  for (let last = begun; !(await isDone()); last = performance.now()) {
    if (!use.disabled && use.checkVisibility()) use.click();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    pause = Math.max(pause, performance.now() - last);
  }
  return { seconds: (performance.now() - begun) / 1000, pause, heap: (await proxlab.state()).memory };
}
