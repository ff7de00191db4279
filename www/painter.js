// The page's side of the worker that paints moving plots. Without it, or until it is ready, the page paints them.

/** Past the page's first frames, which it would delay. */
const START_DELAY_MS = 70;

/** The faces among the page's styles. */
function typefaces() {
  const { sheet } = /** @type {HTMLStyleElement} */ (document.querySelector("style#styles"));
  const rules = [...(sheet?.cssRules ?? [])];
  return rules
    .filter((rule) => rule instanceof CSSFontFaceRule)
    .map(({ style }) => ({
      family: style.getPropertyValue("font-family"),
      source: style.getPropertyValue("src"),
      weight: style.getPropertyValue("font-weight"),
    }));
}

export class Painter {
  #isReady = false;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Map<number, HTMLCanvasElement>} */
  #overlays = new Map();
  #lastId = 0;
  /** @type {PlotChange[]} */
  #changes = [];

  /** @param {string} script The worker's. */
  startSoon(script) {
    setTimeout(() => this.#start(script), START_DELAY_MS);
  }

  isReady() {
    return this.#isReady;
  }

  /** @param {string} script */
  #start(script) {
    if (!("transferControlToOffscreen" in HTMLCanvasElement.prototype)) return;
    try {
      this.#worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), {
        name: "painter",
      });
    } catch {
      return;
    }
    this.#worker.onmessage = ({ data: id }) => {
      this.#isReady = true;
      this.#overlays.get(id)?.classList.add("painted");
    };
    this.#worker.onerror = (event) => {
      // Otherwise the error would reach the window, as a failure of the page.
      event.preventDefault();
      this.#isReady = false;
      this.#worker?.terminate();
    };
    this.#worker.postMessage(typefaces());
  }

  /**
   * Lays a canvas of the worker's over this one.
   * @param {HTMLCanvasElement} canvas
   * @returns {number} Its id.
   */
  cover(canvas) {
    const overlay = document.createElement("canvas");
    Object.assign(overlay, { width: canvas.width, height: canvas.height, className: "overlay", ariaHidden: "true" });
    Object.assign(overlay.style, { width: canvas.style.width, height: canvas.style.height });
    canvas.after(overlay);
    const id = ++this.#lastId;
    this.#overlays.set(id, overlay);
    this.#send({ id, canvas: overlay.transferControlToOffscreen() });
    return id;
  }

  /**
   * @param {number} id
   * @param {"backdrop" | "content"} layer A new backdrop shows with the next content.
   * @param {Float32Array} numbers
   * @param {string} texts
   * @param {Uint8Array} pixels
   */
  paint(id, layer, numbers, texts, pixels) {
    // The arrays are views of the module's memory.
    this.#send({ id, [layer]: { numbers: numbers.slice(), texts, pixels: pixels.length ? pixels.slice() : null } });
  }

  /** @param {number} id */
  uncover(id) {
    this.#overlays.get(id)?.remove();
    this.#overlays.delete(id);
    this.#send({ id, isRemoved: true });
  }

  /**
   * All of a frame's changes go in one message.
   * @param {PlotChange} change
   */
  #send(change) {
    if (this.#changes.push(change) > 1) return;
    queueMicrotask(() => {
      const changes = this.#changes.splice(0);
      this.#worker?.postMessage(
        changes,
        changes.flatMap(({ canvas }) => canvas ?? []),
      );
    });
  }
}
