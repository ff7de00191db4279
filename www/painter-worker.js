// The painter's whole script. It paints moving plots from the display lists of src/page/plots/display_list.rs.

/** @typedef {{ context: Context, backdrop: Context, pictures: number, newBackdrop?: DisplayList, newContent?: DisplayList }} Plot */
/** @typedef {OffscreenCanvasRenderingContext2D} Context */

const [LINES, POLYGON, DOTS, TEXT, IMAGE, DISCS] = [0, 1, 2, 3, 4, 5];
const FAMILIES = "proxlab-text, proxlab-math, Helvetica, Arial, Liberation Sans, sans-serif";
/** @type {CanvasTextAlign[]} */
const ALIGNMENTS = ["start", "center", "end"];

/** @param {OffscreenCanvas} canvas */
const opaqueContext = (canvas) => /** @type {Context} */ (canvas.getContext("2d", { alpha: false }));

/** @type {Map<number, Plot>} */
const plots = new Map();
const cells = opaqueContext(new OffscreenCanvas(1, 1));
let isFrameRequested = false;

/**
 * @param {Context} context
 * @param {DisplayList} list
 */
function paint(context, { numbers, texts, pixels }) {
  const lines = texts.split("\n");
  let numbersRead = 0;
  let pixelsRead = 0;
  const next = () => numbers[numbersRead++];
  const nextColour = () => `#${next().toString(16).padStart(6, "0")}`;

  function tracePoints() {
    const count = next();
    for (let point = 0; point < count; point++) context[point ? "lineTo" : "moveTo"](next(), next());
  }

  /** @type {Record<number, () => void>} */
  const commands = {
    [LINES]() {
      context.strokeStyle = nextColour();
      context.globalAlpha = next();
      context.lineWidth = next();
      context.beginPath();
      for (let left = next(); left > 0; left--) tracePoints();
      context.stroke();
    },
    [POLYGON]() {
      context.fillStyle = nextColour();
      context.globalAlpha = next();
      context.beginPath();
      tracePoints();
      context.fill();
    },
    [DOTS]() {
      context.fillStyle = nextColour();
      context.globalAlpha = next();
      const radius = next();
      for (let left = next(); left > 0; left--)
        context.fillRect(next() - radius, next() - radius, 2 * radius, 2 * radius);
    },
    [DISCS]() {
      context.fillStyle = nextColour();
      const radius = next();
      for (let left = next(); left > 0; left--) {
        context.beginPath();
        context.arc(next(), next(), radius, 0, 2 * Math.PI);
        context.fill();
      }
    },
    [TEXT]() {
      context.fillStyle = nextColour();
      const [size, alignment, isUpright, isBold] = [next(), next(), next(), next()];
      context.font = `${isBold ? "bold " : ""}${size}px ${FAMILIES}`;
      context.textAlign = ALIGNMENTS[alignment];
      context.translate(next(), next());
      if (isUpright) context.rotate(-Math.PI / 2);
      context.fillText(lines.shift() ?? "", 0, 0);
      context.resetTransform();
    },
    [IMAGE]() {
      context.imageSmoothingEnabled = Boolean(next());
      const [columns, rows] = [next(), next()];
      const colours = new Uint8ClampedArray(
        /** @type {ArrayBuffer} */ (pixels?.buffer),
        pixelsRead,
        4 * columns * rows,
      );
      pixelsRead += colours.length;
      Object.assign(cells.canvas, { width: columns, height: rows });
      cells.putImageData(new ImageData(colours, columns), 0, 0);
      context.drawImage(cells.canvas, next(), next(), next(), next());
    },
  };
  context.lineJoin = "round";
  context.textBaseline = "middle";
  while (numbersRead < numbers.length) {
    commands[next()]();
    context.globalAlpha = 1;
  }
}

/** Paints only the latest of what has arrived, so that it never falls behind. */
function paintPlots() {
  isFrameRequested = false;
  for (const [id, plot] of plots) {
    // By the second picture the first is on the screen, and the page may hide what lies under it.
    if (plot.newContent && ++plot.pictures === 2) self.postMessage(id);
    if (plot.newBackdrop) paint(plot.backdrop, plot.newBackdrop);
    if (plot.newContent) {
      plot.context.drawImage(plot.backdrop.canvas, 0, 0);
      paint(plot.context, plot.newContent);
    }
    plot.newBackdrop = plot.newContent = undefined;
  }
}

/** @param {PlotChange} change */
function take({ id, canvas, backdrop, content, isRemoved }) {
  if (canvas) {
    // An opaque canvas would show black until its first picture.
    const context = /** @type {Context} */ (canvas.getContext("2d"));
    plots.set(id, { context, pictures: 0, backdrop: opaqueContext(new OffscreenCanvas(canvas.width, canvas.height)) });
  }
  const plot = /** @type {Plot} */ (plots.get(id));
  if (backdrop) plot.newBackdrop = backdrop;
  if (content) plot.newContent = content;
  if (isRemoved) plots.delete(id);
}

// The first message is the typefaces, and it is answered once they have loaded.
self.onmessage = async ({ data: typefaces }) => {
  const { fonts } = /** @type {{ fonts: FontFaceSet }} */ (/** @type {unknown} */ (self));
  for (const { family, source, weight } of typefaces) fonts.add(await new FontFace(family, source, { weight }).load());
  self.onmessage = ({ data: changes }) => {
    changes.forEach(take);
    if (!isFrameRequested) requestAnimationFrame(paintPlots);
    isFrameRequested = true;
  };
  self.postMessage("ready");
};
