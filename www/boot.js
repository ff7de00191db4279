// Unpacks and starts the WebAssembly module, and offers it as window.proxlab.

import { bytesOf } from "./bytes.js";
import { element } from "./element.js";
import { Painter } from "./painter.js";
import { asScriptText } from "./script-text.js";
import { stop, unlessStopped, watchForTraps } from "./stopped.js";

/** A module whose one function returns a SIMD value. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

/** @param {string} id */
function embedded(id) {
  return element(id).textContent ?? "";
}

/** Undoes what a run leaves in the document, since "Save page as" keeps all of that. */
function resetPage() {
  const root = document.documentElement;
  for (const name of root.getAttributeNames()) {
    if (name !== "lang" && name !== "id") root.removeAttribute(name);
  }
  element("content").replaceChildren();
  for (const mounted of root.querySelectorAll(".mount")) mounted.remove();
  element("requirements").hidden = false;
}

/** @returns {(deck: string) => string} Gives the page as it was built, with a deck's JSON for it to open on. */
function keepSource() {
  const copy = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));
  return (deck) => {
    /** @type {Element} */ (copy.querySelector("#deck")).textContent = asScriptText(deck);
    return `<!doctype html>\n${copy.outerHTML}`;
  };
}

/**
 * The typesetter is large, so it starts only when it is first needed.
 * @param {string} markdown
 * @param {boolean} isInline
 */
function typeset(markdown, isInline) {
  if (!window.proxlabTypesetter) {
    const script = Object.assign(document.createElement("script"), { textContent: embedded("typesetter") });
    document.body.appendChild(script).remove();
  }
  return window.proxlabTypesetter?.(markdown, isInline);
}

/** Whether the host's content security policy lets this script run, but not the styles or WebAssembly. */
function isBlockedByPolicy() {
  try {
    new WebAssembly.Module(new Uint8Array(SIMD_PROBE));
  } catch {
    return true;
  }
  return !(/** @type {HTMLStyleElement} */ (element("styles")).sheet);
}

function unpackModule() {
  const packed = new Blob([bytesOf(embedded("module"))]).stream();
  return new Response(packed.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function start() {
  resetPage();
  const pageSource = keepSource();
  element("content").innerHTML = embedded("markup");
  element("requirements").hidden = true;

  const hasSimd = typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD_PROBE));
  if (!hasSimd || typeof DecompressionStream !== "function") {
    throw new Error(
      "It needs WebAssembly with SIMD and gzip streams, which this browser lacks or has turned off. " +
        "Open the page in a current Chrome, Edge, Firefox or Safari.",
    );
  }
  if (isBlockedByPolicy()) {
    element("requirements").hidden = false;
    throw new Error("This site’s content security policy blocks a part of it.");
  }
  const compiling = WebAssembly.compile(await unpackModule());
  // A canvas does not redraw when its typeface arrives, so the typefaces load while the module compiles.
  const typefaces = Promise.allSettled([...document.fonts].map((face) => face.load()));
  const module = await compiling;
  await Promise.all([wasm_bindgen({ module_or_path: module }), typefaces]);
  element("app").hidden = false;
  const painter = new Painter();
  try {
    wasm_bindgen.start(module, `${embedded("bindings")}\n${embedded("worker")}`, pageSource, typeset, painter);
  } catch (error) {
    throw stop(error);
  }
  painter.startSoon(embedded("painter"));
  watchForTraps();
}

const ready = start();
ready.catch((/** @type {Error} */ error) => {
  if (document.querySelector("#stopped:not([hidden])")) return;
  element("app").hidden = true;
  element("cannot-start").textContent = `proxlab could not start. ${error.message}`;
});

/** @param {string} name */
const offer = (name) => (/** @type {unknown} */ argument) =>
  ready.then(() => unlessStopped(() => wasm_bindgen.call(name, argument)));

window.proxlab = {
  ready,
  run: offer("run"),
  study: offer("study"),
  fit: offer("fit"),
  suggest: offer("suggest"),
  envelope: offer("envelope"),
  readTable: offer("readTable"),
  readFormula: offer("readFormula"),
  open: offer("open"),
  slides: offer("slides"),
  state: offer("state"),
  figure: offer("figure"),
  mount: offer("mount"),
  unmount: offer("unmount"),
};
