import assert from "node:assert/strict";
import { END, call, figure, pageTest } from "./harness.js";

/** Runs in the page. Returns how many actions changed the state. */
async function workTheControls(seed, count) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const NUMBERS = [
    "0",
    "1",
    "2",
    "3",
    "7",
    "40",
    "0.5",
    "0.001",
    "-1",
    "1e-12",
    "1e9",
    "1e400",
    "",
    "NaN",
    "1,5",
    "<b>",
  ];
  const FORMULAS = [
    "|x^2-1|",
    "-|x|",
    "log(x)",
    "sqrt(y) + 1/x",
    "|xy-1| + max(0, x)",
    "x^x",
    "exp(x^9)",
    "0",
    "((",
    "tan(x y)",
  ];
  // The actions that leave the page or are not seeded.
  const SKIPPED = ["seed", "pick", "copy", "download-page", "present"];
  HTMLAnchorElement.prototype.click = () => {};
  // Firefox would wait in its print dialog.
  window.print = () => {};
  Element.prototype.setPointerCapture = () => {};
  const fire = (element, ...names) =>
    names.forEach((name) => element.dispatchEvent(new Event(name, { bubbles: true })));
  let changes = 0;
  for (let done = 0; done < count; done++) {
    const before = (await proxlab.state()).link;
    if (before.includes("embed")) await proxlab.open("");
    const controls = [
      ...(document.querySelector("dialog[open]") ?? document).querySelectorAll("button, select, input, canvas"),
    ];
    const control = pick(
      controls.filter((element) => element.offsetParent && !SKIPPED.includes(element.dataset.action)),
    );
    if (control.tagName === "CANVAS") {
      const box = control.getBoundingClientRect();
      const at = {
        bubbles: true,
        pointerType: "mouse",
        clientX: box.x + random() * box.width,
        clientY: box.y + random() * box.height,
      };
      for (const name of ["pointermove", "pointerdown", "pointerup", "click"])
        control.dispatchEvent(new PointerEvent(name, at));
    } else if (control.matches(".handle")) {
      control.dispatchEvent(
        new KeyboardEvent("keydown", { bubbles: true, key: pick(["ArrowLeft", "ArrowUp"]), shiftKey: true }),
      );
    } else if (control.matches("button, [type=checkbox]")) {
      control.click();
    } else {
      if (control.tagName === "SELECT")
        control.value = pick([...control.options].filter((option) => !option.disabled))?.value;
      else if (control.type === "range") control.value = Number(control.min) + random() * (control.max - control.min);
      else control.value = pick(control.dataset.key === "formula" ? FORMULAS : NUMBERS);
      fire(control, "input", "change");
    }
    await new Promise(requestAnimationFrame);
    changes += (await proxlab.state()).link !== before;
  }
  return changes;
}

const SEED = Number(process.env.PROXLAB_SEED ?? 1);

for (const [browser, count] of [
  ["chromium", 3000],
  ["firefox", 1000],
]) {
  pageTest(
    `${count} random actions raise no error and leave the page working (${browser})`,
    async (open) => {
      const page = await open();
      const expected = (await figure(page, "gap")).series;
      assert.ok((await page.evaluate(workTheControls, SEED, count)) > count / 5);
      await call(page, "open", END);
      assert.deepEqual((await figure(page, "gap")).series, expected);
      assert.equal((await call(page, "run")).status, "converged");
    },
    browser,
  );
}
