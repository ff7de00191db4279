// Assembles the page from index.html and www. Its arguments are the folder of the bindings and the file to write.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { readArticle } from "./article.js";
import { embeddedFonts } from "./fonts.js";
import { readLessons } from "./lessons.js";
import { formulaStyles, formulaTemplates, rustSource } from "./formulas.js";
import { noticeList } from "./notices.js";
import { render } from "./prose.js";
import { asScriptText } from "../../www/script-text.js";

const STYLE_SHEETS = [
  "theme",
  "math",
  "layout",
  "panels",
  "controls",
  "typed",
  "step-sliders",
  "network",
  "dialogs",
  "gallery",
  "modes",
  "slides",
  "editor",
  "small-screens",
  "mount",
  "article",
  "print",
];

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** @param {string} path */
function bundled(path) {
  return buildSync({ entryPoints: [path], bundle: true, minify: true, format: "iife", write: false }).outputFiles[0]
    .text;
}

/** @param {string} code */
const minified = (code) => transformSync(code, { minify: true }).code;

/**
 * @param {string} attributes
 * @param {string} code
 */
const script = (attributes, code) => `<script ${attributes}>${code}</script>`;

/**
 * Markup that ships as text, and costs next to nothing until it is parsed. It is ASCII, because one other character
 * makes a browser decode the whole file several times more slowly.
 * @param {string} id
 * @param {string} markup
 */
function asText(id, markup) {
  if (/<\/?script/i.test(markup)) throw new Error("The markup cannot hold a script. Put it in www.");
  const ascii = markup.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`);
  return script(`type="text/html" id="${id}"`, ascii);
}

/**
 * A built-in deck, as the document that src/page/slides/document.rs reads.
 * @param {string} id
 * @param {string} title
 * @param {{ slide?: object }[]} sources
 */
function deck(id, title, sources) {
  const slides = sources.flatMap(({ slide }) => slide ?? []);
  const json = JSON.stringify({ format: "proxlab-slides", version: 1, title, slides });
  return script(`type="application/json" id="${id}"`, asScriptText(json));
}

/**
 * @param {string} name
 * @returns {RegExp} What index.html has from build:NAME to the next build:end.
 */
const section = (name) => new RegExp(`<!-- build:${name} -->(.*?)<!-- build:end -->`, "s");

const [folder, output] = process.argv.slice(2);
// Indentation goes, except in a <pre>, where it shows.
const source = read("index.html").replace(/(<pre.*?<\/pre)|^ +/gms, "$1");
const rust = rustSource();
const lessonSources = readLessons();
// The glyphs that the lessons' formulas need show only once those are typeset.
const typesetLessons = lessonSources.map(({ slide }) => render(Object.values(slide).join("\n\n"))).join("");
const { html: article, blocks } = readArticle(lessonSources);
const formulas = formulaTemplates(rust);
const sheets = [formulaStyles(), ...STYLE_SHEETS.map((name) => read(`www/styles/${name}.css`))];
const styles = transformSync(sheets.join(""), { loader: "css", minify: true });
// Packed before the base64, which would otherwise hide its repeats from a host's compression.
const packedModule = readFileSync(`${folder}/proxlab_bg.wasm.gz`).toString("base64");

/** They would look for the module beside their own address, which a `srcdoc` or `data:` page does not have. */
function bindings() {
  const code = read(`${folder}/proxlab.js`);
  const lookup = "new URL(document.currentScript.src, location.href).toString()";
  if (!code.includes(lookup)) throw new Error("The bindings no longer look up their address. Remove this step.");
  return code.replace(lookup, "undefined");
}

/** esbuild leaves the text of regular expressions as it is. */
function typesetter() {
  return bundled("www/typesetter.js")
    .replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replaceAll("<!--", "\\x3c!--");
}

/** @type {Record<string, string>} */
const parts = {
  styles: `<style id="styles">${await embeddedFonts(source + rust + typesetLessons + article + formulas)}${styles.code}</style>`,
  formulas,
  scripts: [
    `<script type="application/gzip" id="module">${packedModule}</script>`,
    deck("lessons", "Lessons", lessonSources),
    deck("figures", "The article’s figures", blocks),
    script('type="application/json" id="deck"', ""),
    asText("article-source", article),
    asText("notices-source", noticeList()),
    script('id="bindings"', minified(bindings())),
    script('type="text/plain" id="typesetter"', typesetter()),
    script('type="text/plain" id="worker"', minified(read("www/worker.js"))),
    script('type="text/plain" id="painter"', minified(read("www/painter-worker.js"))),
    script('id="about-script"', bundled("www/about.js")),
    // Just before the script that hides it, so that it does not show while the page loads.
    read("www/requirements.html"),
    script('id="boot"', bundled("www/boot.js")),
  ].join("\n"),
};

/** @param {string} html */
const withParts = (html) => html.replace(/<!-- build:(\w+) -->/g, (_, name) => parts[name]);

const shell = source.replace(section("unbuilt"), "").replace(section("markup"), (_, markup) => {
  // A browser that saves the running page leaves the text as it is, for www/boot.js to unpack again.
  parts.markup = `<div id="content"></div>\n${asText("markup", withParts(markup))}`;
  return "<!-- build:markup -->";
});
const page = withParts(shell);
const stray = page.match(/\P{ASCII}.*/u);
if (stray) throw new Error(`Outside its markup the page must be ASCII. Escape the start of: ${stray[0].slice(0, 40)}`);

mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`Wrote ${output}: ${Math.round(gzipSync(page).length / 1000)} KB gzipped.`);
