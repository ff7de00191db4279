// Typesets every Tex(r"…") in the Rust source as MathML.

import { readFileSync, readdirSync } from "node:fs";
import { escapeHtml, typeset } from "../../www/markdown.js";

/** Temml's MathML relies on these rules for accents, overlines and alignment. Its font file does not ship. */
export function formulaStyles() {
  return readFileSync("node_modules/temml/dist/Temml-Local.css", "utf8").replace(/@font-face\s*{[^}]*}/, "");
}

/** All the source that the page is compiled from, end to end. */
export function rustSource() {
  const paths = readdirSync("src", { recursive: true, encoding: "utf8" });
  const compiled = paths.filter((path) => path.endsWith(".rs") && !path.includes("tests")).sort();
  return compiled.map((path) => readFileSync(`src/${path}`, "utf8")).join("\n");
}

/** @param {string} rust */
export function formulaTemplates(rust) {
  const formulas = new Set([...rust.matchAll(/Tex\(\s*r"([^"]*)"/g)].map((match) => match[1]));
  return [...formulas]
    .map((tex) => `<template data-tex="${escapeHtml(tex)}">${typeset(tex, true)}</template>`)
    .join("");
}
