// Markdown with TeX, and with words in their curves' colours, as HTML. The build typesets the article with it, and the
// page the slides. A slide is someone else's text, so none of its own markup gets through and nothing is fetched.

import { Marked } from "marked";
import temml from "temml";

const COLOURS = ["orange", "blue", "green", "pink", "bronze", "indigo", "accent"];

/** Symbols in the colours of their curves. */
const MACROS = {
  "\\env": "\\class{accent}{\\varphi_\\lambda}",
  "\\prox": "\\class{accent}{\\hat x}",
  "\\next": "\\class{orange}{x^+}",
  "\\parabola": "\\class{indigo}{#1}",
};

/** A short formula can keep Temml busy for minutes with these. A macro would end with its formula in any case. */
const UNSUPPORTED = /\\(?:[egx]?def|(?:future)?let|(?:new|renew|provide)command)(?![a-zA-Z])|align(?:ed)?at/;

const DISPLAYED = String.raw`\$\$((?:\\.|[^\\$])+)\$\$`;
/** As in pandoc, "from $5 to $10" is no formula. Nor does one reach into a span of code. */
const INLINE = String.raw`\$(?!\s)((?:\\.|[^\\$\x60])+)(?<!\s)\$(?!\d)`;
const FORMULA = `${DISPLAYED}|${INLINE}`;
const LEADING_FORMULA = new RegExp(`^(?:${FORMULA})([.,:;?]?)`, "s");
const FORMULA_AS_PARAGRAPH = new RegExp(String.raw`^${DISPLAYED} *(?:\n|$)`, "s");
const COLOURED = new RegExp(String.raw`^\[((?:\$[^$]*\$|[^\][$])+)\]\{(${COLOURS.join("|")})\}`);

/** @param {string} text */
export const escapeHtml = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");

/**
 * Throws at a fault in the TeX.
 * @param {string} tex
 * @param {boolean} displayMode
 */
export function typeset(tex, displayMode) {
  const unsupported = tex.match(UNSUPPORTED);
  if (unsupported) throw new Error(`${unsupported[0]} is not supported`);
  const mathml = temml.renderToString(tex, {
    displayMode,
    throwOnError: true,
    maxSize: [20, 200],
    macros: { ...MACROS },
    trust: (/** @type {any} */ use) => use.command === "\\class" && COLOURS.includes(use.class),
  });
  return (
    mathml
      // \label could otherwise take the id of one of the page's own elements.
      .replace(/ (?:id|href)=(?:"[^"]*"|'[^']*')/g, "")
      // Temml draws \bar with an overline, which floats in WebKit. A macron is at the height of the other accents.
      .replaceAll(">‾</mo></mover>", ">¯</mo></mover>")
  );
}

/**
 * Shows a faulty formula as it was typed, with the reason.
 * @param {string} tex
 * @param {boolean} displayMode
 */
export function typesetOrExplain(tex, displayMode) {
  try {
    return typeset(tex, displayMode);
  } catch (error) {
    const [reason] = /** @type {Error} */ (error).message.trim().split(/ at (?:position|end of input)/);
    return `<span class="tex-fault"><code>${escapeHtml(tex)}</code> (${escapeHtml(reason)})</span>`;
  }
}

/**
 * @param {typeof typeset} setFormula
 * @returns {import("marked").TokenizerAndRendererExtension[]}
 */
function extensions(setFormula) {
  return [
    {
      // Read before the blocks, since one of its lines may look like an item of a list.
      name: "formulaAsParagraph",
      level: "block",
      tokenizer(source) {
        const [raw, tex] = source.match(FORMULA_AS_PARAGRAPH) ?? [];
        return raw ? { type: "formulaAsParagraph", raw, tex } : undefined;
      },
      renderer: ({ tex }) => `<p>${setFormula(tex, true)}</p>\n`,
    },
    {
      name: "formula",
      level: "inline",
      start: (source) => source.indexOf("$"),
      tokenizer(source) {
        const [raw, displayed, inline, mark] = source.match(LEADING_FORMULA) ?? [];
        return raw ? { type: "formula", raw, displayed, inline, mark } : undefined;
      },
      renderer({ displayed, inline, mark }) {
        const mathml = setFormula(displayed ?? inline, displayed !== undefined);
        // A line may otherwise break between a formula and its comma.
        return mark ? `<span class="tied">${mathml}${mark}</span>` : mathml;
      },
    },
    {
      name: "coloured",
      level: "inline",
      tokenizer(source) {
        const [raw, words, colour] = source.match(COLOURED) ?? [];
        return raw ? { type: "coloured", raw, colour, tokens: this.lexer.inlineTokens(words) } : undefined;
      },
      renderer({ colour, tokens = [] }) {
        return `<span class="${colour}">${this.parser.parseInline(tokens)}</span>`;
      },
    },
  ];
}

/**
 * @param {typeof typeset} setFormula
 * @returns {(markdown: string, isInline?: boolean) => string}
 */
export function renderer(setFormula) {
  const marked = new Marked({
    extensions: extensions(setFormula),
    hooks: {
      // A star or an underscore in a formula does not end an emphasis.
      emStrongMask: (source) => source.replace(new RegExp(FORMULA, "gs"), (tex) => `$${"a".repeat(tex.length - 2)}$`),
    },
    tokenizer: { html: () => undefined, tag: () => undefined },
    walkTokens(token) {
      if (token.type === "text") token.text = token.text.replace(/(?<=\p{L})'|'(?=s\b)/gu, "’");
    },
    renderer: {
      image: ({ raw }) => escapeHtml(raw),
      link({ href, tokens }) {
        const words = this.parser.parseInline(tokens);
        if (href.startsWith("#")) return `<a href="${escapeHtml(href)}">${words}</a>`;
        if (!/^https?:\/\//i.test(href)) return words;
        return `<a href="${escapeHtml(href)}" target="_blank" rel="noopener noreferrer">${words}</a>`;
      },
    },
  });
  return (markdown, isInline) => (isInline ? marked.parseInline : marked.parse)(markdown, { async: false });
}
