// Reads the article in www/article and turns it into HTML. docs/authoring.md describes the format.

import { readFileSync, readdirSync } from "node:fs";
import { parse } from "yaml";
import { escapeHtml } from "../../www/markdown.js";
import { asLink, decode, render } from "./prose.js";

/** @typedef {import("./lessons.js").Lesson} Lesson */

/**
 * A figure or an exercise: something that is set up by a link, and whose claims are checked.
 * @typedef {object} Block
 * @property {"figure" | "exercise"} kind
 * @property {string} link
 * @property {string[]} checks
 * @property {string} html
 * @property {{ name: string, title: string, text: string, link: string }} [slide] A figure is also a slide.
 */

const FOLDER = "www/article";
const KEYS = {
  figure: ["name", "claim", "lesson", "settings", "playground", "controls", "size", "caption", "checks"],
  exercise: ["question", "settings", "answer", "checks"],
};

/** @param {string} markdown */
const inline = (markdown) => render(markdown.trim(), true);

/** @param {string} html */
const hiddenAnswer = (html) => `<details><summary>Answer</summary>${html}</details>`;

/**
 * @param {Lesson[]} lessons
 * @param {string} id
 */
function lessonNamed(lessons, id) {
  const lesson = lessons.find(({ slide }) => slide.name === id);
  if (!lesson) throw new Error(`there is no lesson “${id}”`);
  return lesson.slide;
}

/**
 * @param {Record<string, any>} fields
 * @param {number} number
 * @param {Lesson[]} lessons
 */
function figure({ name, claim, lesson, settings, playground, controls = [], size = "", caption }, number, lessons) {
  if (!name || !claim) throw new Error(`figure ${number} needs a name and a claim`);
  const inherited = lesson ? Object.fromEntries(new URLSearchParams(lessonNamed(lessons, lesson).link)) : {};
  const all = { ...inherited, ...settings, controls: controls.join(",") || "none" };
  // A figure that names no panel of another view is one of the article's own.
  const link = asLink(all.panel ? all : { view: "article", ...all });
  const place = all.view ? "Open with all its controls" : "Open in the playground";
  if (all.view && !playground) throw new Error(`figure ${number} is of another view, so it needs “playground”`);
  const slide = { name: `figure-${name}`, title: claim, text: caption.trim(), link };
  const tools = [
    ["enlarge-figure", "Enlarge"],
    ["present", "Present"],
    ["export", "Export"],
    ["add-to-slides", "Add to slides"],
    ["open-in-full", place],
  ].map(([action, label]) => `<button class="inline" data-action="${action}">${label}</button>`);
  if (playground) tools.push(`<a href="#v=1&amp;${escapeHtml(asLink(playground))}">One run in the playground</a>`);
  const html =
    `<figure class="${size}" data-section="${slide.name}"><div class="live" data-figure="${slide.name}"></div>` +
    `<div class="printed"></div><figcaption><b>Figure ${number}. ${inline(claim)}.</b> ${inline(caption)}` +
    `<span class="figure-tools">${tools.join("")}</span></figcaption></figure>`;
  return { link, html, slide };
}

/**
 * @param {Record<string, any>} fields
 * @param {number} number
 */
function exercise({ question, settings, answer }, number) {
  const link = asLink(settings);
  const html =
    `<div class="exercise"><p><b>${number}.</b> ${inline(question)} ` +
    `<a class="open" href="#v=1&amp;${escapeHtml(link)}">Set it up</a></p>${hiddenAnswer(render(answer))}</div>`;
  return { link, html };
}

/** @param {import("./lessons.js").Slide} slide */
function prediction({ question, answer }) {
  return `<div class="predict">${render(`**Predict.** ${question}`)}${hiddenAnswer(render(answer))}</div>`;
}

/**
 * @param {string} section
 * @param {string} [html]
 */
const sectionLink = (section, html) =>
  `<a href="#v=1&amp;view=article&amp;section=${section}" data-to="${section}">${html ?? ""}`;

/**
 * Makes each heading a link to itself, and puts the contents before the first.
 * @param {string} html
 */
function withSections(html) {
  /** @type {Map<string, string>} */
  const sections = new Map();
  const headed = html.replace(/<h2>(.+?) \{#([a-z-]+)\}<\/h2>/g, (_, title, id) => {
    sections.set(id, `${sectionLink(id, title)}</a>`);
    return `<h2 data-section="${id}" tabindex="-1">${sections.get(id)}</h2>`;
  });
  const linked = headed.replace(/<a href="#([a-z-]+)">/g, (_, id) => {
    if (!sections.has(id)) throw new Error(`there is no section “${id}”`);
    return sectionLink(id);
  });
  const entries = [...sections.values()].map((link) => `<li>${link}</li>`).join("");
  return linked.replace("<h2", `<nav aria-label="Contents"><ol>${entries}</ol></nav><h2`);
}

/**
 * @param {string} markdown
 * @param {Lesson[]} lessons
 * @returns {{ html: string, blocks: Block[] }}
 */
export function parseArticle(markdown, lessons) {
  /** @type {Block[]} */
  const blocks = [];
  const prose = markdown.replace(
    /^```(figure|exercise)\n(.*?)^```$/gms,
    (_, /** @type {Block["kind"]} */ kind, text) => {
      const fields = parse(text);
      const unknown = Object.keys(fields).find((key) => !KEYS[kind].includes(key));
      if (unknown) throw new Error(`a block has “${unknown}”, and each ${kind} takes only ${KEYS[kind].join(", ")}`);
      const number = blocks.filter((block) => block.kind === kind).length + 1;
      const made = kind === "figure" ? figure(fields, number, lessons) : exercise(fields, number);
      return `{{${blocks.push({ kind, checks: fields.checks ?? [], ...made }) - 1}}}`;
    },
  );
  const html = render(prose)
    .replace(/<p>\{\{(\d+)\}\}<\/p>/g, (_, index) => blocks[index].html)
    .replace(/<p>\{\{([a-z-]+): predict\}\}<\/p>/g, (_, id) => prediction(lessonNamed(lessons, id)));
  return { html: `<article>${withSections(html)}</article>`, blocks };
}

/** @param {Lesson[]} lessons */
export function readArticle(lessons) {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".md"));
  const parts = names.sort().map((name) => decode(readFileSync(`${FOLDER}/${name}`)));
  try {
    return parseArticle(parts.join("\n"), lessons);
  } catch (error) {
    throw new Error(`${FOLDER}: ${/** @type {Error} */ (error).message}`, { cause: error });
  }
}
