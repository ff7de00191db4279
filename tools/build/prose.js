// The text files of the lessons and the article: their encoding, their Markdown and their settings.

import { renderer, typeset } from "../../www/markdown.js";

/** A fault in a formula stops the build. */
export const render = renderer(typeset);

/** @param {Buffer} bytes */
export function decode(bytes) {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    throw new Error("it is not UTF-8 or UTF-16 text; save it as UTF-8");
  }
}

/** @param {Record<string, unknown>} settings */
export function asLink(settings = {}) {
  return Object.entries(settings)
    .map(([key, value]) => `${key}=${encodeURIComponent(String(value))}`)
    .join("&");
}
