// Embeds the typefaces, cut down to the characters that the page can show.

import { readFileSync } from "node:fs";
// @ts-expect-error The package has no types.
import fontverter from "fontverter";
// @ts-expect-error The package has no types.
import subsetFont from "subset-font";
import { renamed } from "./font-names.js";

/**
 * @param {number} first
 * @param {number} last
 */
function range(first, last) {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, offset) => first + offset));
}

/**
 * MathML draws a lone letter with its twin in Unicode's block of italics.
 * @param {Set<string>} used
 */
function italicTwins(used) {
  return [...range(0x1d434, 0x1d467), ...range(0x1d6e2, 0x1d71b), "ℎ"]
    .filter((twin) => used.has(twin.normalize("NFKC")))
    .join("");
}

/**
 * @param {string} family
 * @param {number} weight
 * @param {string} path Within node_modules.
 * @param {string} characters
 */
async function face(family, weight, path, characters) {
  const options = { targetFormat: "sfnt", noLayoutClosure: true, noHinting: true, preserveNameIds: [0, 13, 14] };
  const subset = await subsetFont(readFileSync(`node_modules/${path}`), characters, options);
  const font = await fontverter.convert(renamed(subset, `${family}-${weight}`), "woff2");
  return `@font-face{font-family:${family};font-weight:${weight};src:url(data:font/woff2;base64,${font.toString("base64")})}`;
}

/** What a lecturer's own slides are likely to need. Anything rarer comes from the reader's system. */
const COMMON_LETTERS = range(0xc0, 0xff);
const COMMON_SYMBOLS = range(0x391, 0x3a9) + range(0x3b1, 0x3c9) + "ϵϕℓℕℙℚℝℤ𝒪∀∃∅∉∏∓∘∝∧∨∩∪∫∼≔≠≡≪≫≲≳⊂⊆⊤⊥⋯⌈⌉⌊⌋⇒⇔↦";

/** @param {string} text Everything that the page's words come from. */
export async function embeddedFonts(text) {
  const used = new Set(text + range(0x20, 0x7e) + "\u00a0" + COMMON_SYMBOLS);
  const characters = [...used].join("");
  // The text face draws φ with a straight stem, unlike the formulas, so it is left to the other.
  const prose = characters.replace("φ", "") + COMMON_LETTERS;
  const faces = await Promise.all([
    face("proxlab-text", 400, "source-sans/TTF/SourceSans3-Regular.ttf", prose),
    face("proxlab-text", 600, "source-sans/TTF/SourceSans3-Semibold.ttf", prose),
    face(
      "proxlab-math",
      400,
      "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2",
      characters + italicTwins(used),
    ),
  ]);
  return faces.join("");
}
