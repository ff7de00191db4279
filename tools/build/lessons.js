// Reads the lessons in www/lessons and turns each into a slide. docs/authoring.md describes the format.

import { readFileSync, readdirSync } from "node:fs";
import { parse } from "yaml";
import { asLink, decode, render } from "./prose.js";

const FOLDER = "www/lessons";
const KEYS = ["title", "settings", "answer", "controls", "checks"];

/**
 * @typedef {object} Lesson
 * @property {Slide} slide
 * @property {string[]} checks
 *
 * @typedef {Record<"name" | "title" | "text" | "link" | "question" | "answer" | "answerLink", string>} Slide
 */

/**
 * @param {string} name
 * @param {string} text
 * @returns {Lesson}
 */
export function parseLesson(name, text) {
  const [, block, body] = text.match(/^\s*---[ \t]*\n(.*?)\n---[ \t]*\n(.*)$/s) ?? [];
  if (block === undefined) throw new Error("it must begin with a settings block between two lines of ---");
  const front = parse(block);
  const unknown = Object.keys(front).find((key) => !KEYS.includes(key));
  if (unknown) throw new Error(`its settings block has “${unknown}”, and takes only ${KEYS.join(", ")}`);
  if (!front.title) throw new Error("its settings block needs a title");
  const sections = body.split(/^## (?:Predict|Answer) *$/m);
  if (sections.length !== 3) throw new Error("it needs one “## Predict” section and then one “## Answer” section");
  // The page typesets them, but a faulty formula should stop the build.
  for (const section of [String(front.title), ...sections]) render(section);
  // The file's own line breaks would look ragged in the editor's box.
  const [words, question, answer] = sections.map((section) =>
    section.trim().replace(/(?<!\n)\n(?![\n|-]|\d+\. )/g, " "),
  );
  const slide = {
    name: name.replace(/^\d+-|\.md$/g, ""),
    title: String(front.title),
    text: words,
    link: asLink({ ...front.settings, controls: [front.controls ?? "none"].flat() }),
    question,
    answer,
    answerLink: asLink(front.answer),
  };
  return { slide, checks: [front.checks ?? []].flat() };
}

export function readLessons() {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".md"));
  return names.sort(new Intl.Collator("en", { numeric: true }).compare).map((name) => {
    try {
      return parseLesson(name, decode(readFileSync(`${FOLDER}/${name}`)));
    } catch (error) {
      throw new Error(`${FOLDER}/${name}: ${/** @type {Error} */ (error).message}`, { cause: error });
    }
  });
}
