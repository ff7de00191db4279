// Prints every speed and size figure beside its baseline. Arguments pick sections by name.

import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { launch } from "../browser.js";
import { gestures } from "./gestures.js";
import { frames, memory, startUp, tracks } from "./live.js";
import { report } from "./measure.js";
import { stepCosts } from "./methods.js";
import { network } from "./network.js";
import { release } from "./release.js";
import { envelope, fit, singleRun, tables, theory } from "./solver.js";
import { study, studyFrames, studySizes } from "./study.js";

async function size() {
  report("dist/index.html, gzipped", gzipSync(readFileSync("dist/index.html")).length / 1000, "KB", { most: 1500 });
}

/** @type {Record<string, (browser: import("puppeteer-core").Browser) => Promise<void>>} */
const SECTIONS = {
  size,
  startUp,
  tracks,
  frames,
  memory,
  singleRun,
  stepCosts,
  network,
  study,
  studySizes,
  studyFrames,
  envelope,
  theory,
  tables,
  fit,
  release,
  gestures,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !(name in SECTIONS));
if (unknown) {
  console.error(`There is no section “${unknown}”. The sections are ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}
for (const [index, name] of wanted.entries()) {
  // A new browser each time, so that no section inherits another's memory or compiled code.
  const browser = await launch();
  // The browser's own start-up would otherwise compete for the cores.
  await sleep(2500);
  if (index === 0) console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
  console.log(`\n${name}`);
  await SECTIONS[name](browser).finally(() => browser.close());
}
