// What a gesture costs the main thread, beside a slider's move in an earlier release.

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { PAGE_URL, settle } from "../browser.js";
import { inTurns, open, report, traceFrames } from "./measure.js";

const MOVES = 60;

/**
 * Runs in the page. Each move is given two frames.
 * @param {"slider" | "zoom" | "turn"} gesture
 * @param {number} moves
 */
async function perform(gesture, moves) {
  const slider = /** @type {HTMLInputElement} */ (document.getElementById("range-proxLinearStep"));
  const plot = /** @type {HTMLElement} */ (document.querySelector("[data-panel=paths] canvas"));
  const { x, y } = plot.getBoundingClientRect();
  for (let move = 0; move < moves; move++) {
    if (gesture === "slider") {
      slider.value = String(-3 + (3 * move) / moves);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    } else if (gesture === "zoom") {
      plot.dispatchEvent(new WheelEvent("wheel", { deltaY: -30, clientX: x + 200, clientY: y + 110, bubbles: true }));
    } else {
      plot.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    }
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  }
}

/** @param {import("puppeteer-core").Browser} browser */
export async function gestures(browser) {
  const { RELEASE_PAGE, RELEASE } = process.env;
  if (!RELEASE_PAGE) throw new Error("Set RELEASE_PAGE to the earlier page's path, or use ./run bench.");
  /**
   * @param {"slider" | "zoom" | "turn"} gesture
   * @param {string} link
   */
  const cost = async (gesture, link, url = PAGE_URL) => {
    const page = await open(browser, `v=1&at=800${link}`, url);
    await settle(page);
    const { processor } = await traceFrames(page, () => page.evaluate(perform, gesture, MOVES));
    await page.close();
    return processor.reduce((sum, time) => sum + time) / MOVES;
  };
  const earlierPage = pathToFileURL(resolve(RELEASE_PAGE)).href;
  for (const [name, gesture, link, most] of /** @type {const} */ ([
    ["a slider's move", "slider", "", 1],
    ["a step of zooming", "zoom", "", undefined],
    ["a turn of the surface", "turn", "&pathsAs=surface", undefined],
    ["a slider's move with the swarm", "slider", "&pathsAs=swarm", undefined],
  ])) {
    const [now, before] = await inTurns([() => cost(gesture, link), () => cost("slider", "", earlierPage)]);
    report(`${name}, over a slider's in ${RELEASE}`, now / before, "×", {
      most,
      note: `${now.toFixed(1)} against ${before.toFixed(1)} ms`,
    });
  }
}
