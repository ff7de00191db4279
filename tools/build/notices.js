// Writes the licence notices of everything that ships in the page, for the About dialog.

import { readFileSync } from "node:fs";
import { licenceTexts, mitLicence, shippedCrates } from "./crates.js";
import { escapeHtml } from "../../www/markdown.js";

/** @typedef {{ name: string, texts: string[] }} Work */

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/**
 * What Cargo does not list. The standard library brings an allocator, a hash table and Unicode's tables.
 * @returns {Work[]}
 */
function otherWorks() {
  const rustHolders = ["The Rust Project Developers", "Alex Crichton (dlmalloc)", "Amanieu d'Antras (hashbrown)"];
  return [
    { name: "Rust standard library", texts: [mitLicence(rustHolders), read("tools/build/LICENSE-UNICODE")] },
    { name: "marked", texts: [read("node_modules/marked/LICENSE")] },
    { name: "Temml", texts: [read("node_modules/temml/LICENSE")] },
    { name: "Source Sans 3 (cut down as proxlab-text)", texts: [read("node_modules/source-sans/LICENSE.md")] },
    {
      name: "STIX Two Math (cut down as proxlab-math)",
      texts: [read("node_modules/@fontsource/stix-two-math/LICENSE")],
    },
  ];
}

/** Works whose notices have the same words share one entry. */
export function noticeList() {
  const crates = shippedCrates().map((crate) => ({
    name: `${crate.name} ${crate.version}`,
    texts: licenceTexts(crate),
  }));

  /** @type {Map<string, { names: string[], text: string }>} */
  const entries = new Map();
  for (const { name, texts } of [...crates, ...otherWorks()]) {
    const text = texts.map((part) => part.replaceAll("\r", "").trim()).join("\n\n");
    const words = text.replace(/\s+/g, " ");
    const entry = entries.get(words) ?? { names: [], text };
    entry.names.push(name);
    entries.set(words, entry);
  }
  return [...entries.values()]
    .map(
      ({ names, text }) =>
        `<details><summary>${escapeHtml(names.join(", "))}</summary><pre>${escapeHtml(text)}</pre></details>`,
    )
    .join("\n");
}
