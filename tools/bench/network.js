// The network 2–8–8–1 with tanh and the hinge: its steps, its moving boundaries and its tracks.
import { setTimeout as sleep } from "node:timers/promises";
import { timeToFillTracks } from "./live.js";
import { inTurns, median, open, report, timeCall } from "./measure.js";

const EPOCHS = 2000;
// With a fifth of the labels flipped, many steps have a loss and so need the backward pass.
const REQUEST = { problem: "network", flipped: 0.2, epochs: EPOCHS, stepSize: 0.01 };

/**
 * Runs in the page. The milliseconds that plain JavaScript on typed arrays takes for a run like ours: the same kind of
 * points, no backward pass at a loss of zero, and the mean loss after each epoch.
 * @param {number} epochs
 */
function plainRun(epochs) {
  const [m, sizes, alpha] = [200, [2, 8, 8, 1], 0.01];
  const inputs = new Float64Array(2 * m);
  const labels = new Float64Array(m);
  for (let i = 0; i < m; i++) {
    const radius = i % 2 ? 1.45 + 0.6 * Math.random() : 0.95 * Math.sqrt(Math.random());
    inputs.set([radius * Math.cos(i), radius * Math.sin(i)], 2 * i);
    labels[i] = (i % 2 ? -1 : 1) * (i % 10 < 2 ? -1 : 1);
  }
  const weights = sizes
    .slice(1)
    .map((size, layer) => new Float64Array(size * (sizes[layer] + 1)).map(() => Math.random() - 0.5));
  const values = sizes.map((size) => new Float64Array(size));
  const slopes = sizes.map((size) => new Float64Array(size));
  const last = weights.length;

  /** @param {number} i */
  function loss(i) {
    values[0][0] = inputs[2 * i];
    values[0][1] = inputs[2 * i + 1];
    for (let layer = 0; layer < last; layer++) {
      const w = weights[layer];
      const below = values[layer];
      const units = values[layer + 1];
      for (let unit = 0, k = 0; unit < units.length; unit++) {
        let sum = 0;
        for (let j = 0; j < below.length; j++) sum += w[k++] * below[j];
        sum += w[k++];
        units[unit] = layer + 1 < last ? Math.tanh(sum) : sum;
      }
    }
    return Math.max(0, 1 - labels[i] * values[last][0]);
  }

  /** @param {number} i */
  function step(i) {
    if (loss(i) === 0) return;
    slopes[last][0] = -labels[i];
    for (let layer = last - 1; layer >= 0; layer--) {
      const w = weights[layer];
      const below = values[layer];
      const back = slopes[layer].fill(0);
      const own = slopes[layer + 1];
      for (let unit = 0, k = 0; unit < own.length; unit++) {
        for (let j = 0; j < below.length; j++, k++) {
          back[j] += own[unit] * w[k];
          w[k] -= alpha * own[unit] * below[j];
        }
        w[k++] -= alpha * own[unit];
      }
      for (let j = 0; j < below.length; j++) back[j] *= 1 - below[j] * below[j];
    }
  }

  const begun = performance.now();
  let total = 0;
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (let draw = 0; draw < m; draw++) step(Math.floor(m * Math.random()));
    for (let i = 0; i < m; i++) total += loss(i);
  }
  return total > 0 ? performance.now() - begun : NaN;
}

/** Runs in the painter's worker, which puts down one image for each of the three boundaries. */
async function picturesASecond() {
  const { prototype } = OffscreenCanvasRenderingContext2D;
  const original = prototype.putImageData;
  let images = 0;
  prototype.putImageData = function (/** @type {ImageData} */ image, x, y) {
    images++;
    Reflect.apply(original, this, [image, x, y]);
  };
  await new Promise((resolve) => setTimeout(resolve, 4000));
  return images / 3 / 4;
}

/** @param {import("puppeteer-core").Browser} browser */
export async function network(browser) {
  const page = await open(browser);
  /** @param {string} method */
  const ours = (method) => () => timeCall(page, "run", { ...REQUEST, method });
  const [subgradient, plain] = await inTurns([ours("subgradient"), () => page.evaluate(plainRun, EPOCHS)]);
  const note = `${((1e6 * subgradient) / (200 * EPOCHS)).toFixed(0)} ns a step, with its share of the mean loss`;
  report("a subgradient step: times as fast as plain JavaScript", plain / subgradient, "×", { least: 1.5, note });
  const [proxLinear, again] = await inTurns([ours("prox-linear"), ours("subgradient")]);
  report("a prox-linear step, over a subgradient step", proxLinear / again, "×", { most: 1.3 });
  await page.close();

  const playing = await open(browser, "problem=network");
  await sleep(2500);
  const names = await Promise.all(playing.workers().map((worker) => worker.evaluate("self.name")));
  const pictures = await playing.workers()[names.indexOf("painter")].evaluate(picturesASecond);
  report("pictures of three moving boundaries, each second", pictures, "", { least: 30 });
  await playing.close();
  const filling = await median(5, () => timeToFillTracks(browser, "problem=network"));
  report("from the first frame to full tracks", filling, "ms", { most: 3000 });
}
