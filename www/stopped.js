// Notices that the module has trapped, says why, and offers the user's work back. No Rust state can be trusted then.

import { element } from "./element.js";

/** @param {string} link */
function restart(link) {
  // A page that another holds whole may not change its address.
  if (/^(https?|file):/.test(location.protocol))
    history.replaceState(null, "", `${location.href.split("#")[0]}#${link}`);
  location.reload();
}

/** @param {unknown} experiment */
function save(experiment) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([JSON.stringify(experiment)], { type: "application/json" }));
  anchor.download = "proxlab-experiment.json";
  anchor.click();
}

/**
 * @param {unknown} error
 * @returns {Error} What scripts are told from now on.
 */
function showStopped(error) {
  let cause = "it ran out of memory";
  let work = null;
  try {
    cause = wasm_bindgen.cause_of_failure(error instanceof Error ? error.message : String(error));
    work = wasm_bindgen.rescue();
  } catch {
    // The address still holds the settings.
  }
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  element("app").hidden = true;
  element("stopped").hidden = false;
  element("stopped-cause").textContent = `The page could not go on, because ${cause}.`;
  element("stopped-data").hidden = element("stopped-save").hidden = !work?.experiment;
  element("stopped-save").onclick = () => save(work?.experiment);
  element("stopped-restart").onclick = () => restart(work?.link ?? location.hash.slice(1));
  element("stopped-afresh").onclick = () => restart("");
  element(work?.experiment ? "stopped-save" : "stopped-restart").focus();
  return new Error(`proxlab has stopped, because ${cause}`);
}

/** @type {Error | undefined} */
let stoppedWith;
/** @type {Set<(error: Error) => void>} */
const waitingCalls = new Set();

/**
 * @param {unknown} error
 * @returns {Error}
 */
export function stop(error) {
  stoppedWith ??= showStopped(error);
  for (const reject of waitingCalls) reject(stoppedWith);
  return stoppedWith;
}

export function watchForTraps() {
  /** @param {unknown} error */
  const check = (error) => {
    // Later, since the error may have come from a listener that one of the page's own handlers set off.
    setTimeout(() => (error instanceof WebAssembly.RuntimeError || wasm_bindgen.has_stopped()) && stop(error));
  };
  addEventListener("error", (event) => check(event.error ?? event.message));
  addEventListener("unhandledrejection", (event) => check(event.reason));
}

/**
 * A call into a module that traps would otherwise never settle.
 * @param {() => Promise<unknown>} call
 */
export function unlessStopped(call) {
  return new Promise((resolve, reject) => {
    if (stoppedWith) throw stoppedWith;
    waitingCalls.add(reject);
    call()
      .then(resolve, reject)
      .finally(() => waitingCalls.delete(reject));
  });
}
