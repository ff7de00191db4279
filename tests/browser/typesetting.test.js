import assert from "node:assert/strict";
import { typeset } from "../../www/markdown.js";
import { call, settle } from "./harness.js";
import { inEveryBrowser } from "./webkit-harness.js";

/** Types a formula, and measures how it is shown. */
async function layOut(page, formula) {
  await call(page, "open", `problem=formula&at=0&formula=${encodeURIComponent(formula)}`);
  await settle(page);
  return page.evaluate(() => {
    const [box, sidebar] = ["#formula-shown > div", "#sidebar"].map((selector) => document.querySelector(selector));
    const symbols = [...box.querySelectorAll("mi, mn")].map((symbol) => symbol.getBoundingClientRect());
    const frame = box.getBoundingClientRect();
    const wraps = symbols.some((symbol) => symbol.top >= symbols[0].bottom);
    const startShows = symbols[0].left >= frame.left;
    box.scrollLeft = box.scrollWidth;
    return {
      wraps,
      scrolls: box.scrollLeft > 0,
      startShows,
      endShows: [...box.querySelectorAll("mi, mn")].every(
        (symbol) => symbol.getBoundingClientRect().right <= frame.right,
      ),
      widensSidebar: sidebar.scrollWidth > sidebar.clientWidth,
    };
  });
}

inEveryBrowser("a typed formula keeps to one line, wraps between terms, or scrolls, as it needs", async (open) => {
  const page = await open();
  const fits = { wraps: false, scrolls: false, startShows: true, endShows: true, widensSidebar: false };
  const long = Array(45).fill("2x y").join("+");
  assert.deepEqual(await layOut(page, "|x|+|y|-1"), fits);
  assert.deepEqual(await layOut(page, long), { ...fits, wraps: true });
  assert.deepEqual(await layOut(page, `|${long}|`), { ...fits, scrolls: true });
});

/** The blank rows between an accent and its letter on the screen, in ems. Boxes do not tell where the ink is. */
async function accentGap(page, tex) {
  const size = 100;
  await page.evaluate(
    (math, size) => {
      const style = `position:fixed;inset:0;z-index:9;padding:1em;background:white;font-size:${size}px`;
      document.body.insertAdjacentHTML("beforeend", `<p style="${style}">${math}</p>`);
      return document.fonts.ready.then(() => {});
    },
    typeset(tex, false),
    size,
  );
  const rows = await page.evaluate(
    async (png, size) => {
      const image = new Image();
      image.src = `data:image/png;base64,${png}`;
      await image.decode();
      const context = new OffscreenCanvas(3 * size, 4 * size).getContext("2d");
      context.drawImage(image, 0, 0);
      const isInked = (row) => context.getImageData(0, row, 3 * size, 1).data.some((channel) => channel < 128);
      return Array.from({ length: 4 * size }, (_, row) => (isInked(row) ? "#" : ".")).join("");
    },
    Buffer.from(await page.screenshot()).toString("base64"),
    size,
  );
  return rows.match(/#(\.+)#/)[1].length / size;
}

inEveryBrowser("an accent sits close above its letter", async (open) => {
  const page = await open("theme=light&at=0");
  await settle(page);
  for (const tex of [String.raw`\bar\rho`, String.raw`\bar L`, String.raw`\hat x`]) {
    const gap = await accentGap(page, tex);
    assert.ok(gap < 0.25, `${tex}: ${gap} em`);
  }
});
