// The typesetting of a slide's text, which is someone else's input.

import assert from "node:assert/strict";
import { test } from "node:test";
import { renderer, typesetOrExplain } from "../../www/markdown.js";

const render = renderer(typesetOrExplain);
const formulas = (html) => html.split("<math").length - 1;

test("Markdown leaves formulas alone, and prices are no formulas", () => {
  for (const [markdown, count, pattern] of [
    ["*a $x*y$ b* and _c $x_1$ d_", 2, /^<p><em>a <math.*<\/math> b<\/em> and <em>c <math.*<\/math> d<\/em>/s],
    ["$$\na\n- b\n+ c\n$$", 1, /^<p><math display="block"/],
    ["From $5 to $10, or \\$x\\$ and `$y$`", 0, /From \$5 to \$10, or \$x\$ and <code>\$y\$<\/code>/],
    ["- [a $[0,1]$ **b**]{blue}", 1, /<li><span class="blue">a <math.*<strong>b<\/strong><\/span>/s],
    ["$\\frac1$ and $x$", 1, /<span class="tex-fault"><code>\\frac1<\/code> \(.+\)<\/span> and/],
  ]) {
    const html = render(markdown);
    assert.equal(formulas(html), count, html);
    assert.match(html, pattern);
  }
});

test("only links to the web and within the page stay links", () => {
  const links = (markdown) => [...render(markdown).matchAll(/href="([^"]*)"/g)].map((match) => match[1]);
  assert.deepEqual(links("[a](https://example.org/?a=1&b) [b](#v=1&d=3) http://example.org"), [
    "https://example.org/?a=1&amp;b",
    "#v=1&amp;d=3",
    "http://example.org",
  ]);
  for (const address of [
    "javascript:x",
    "JaVa&#83;cript:x",
    "data:text/html,x",
    "//example.org",
    "notes.html",
    "file:///x",
  ])
    assert.deepEqual(links(`[a](${address}) <${address}>\n\n[b]\n\n[b]: ${address}`), [], address);
});

test("no markup of the text's own gets through, in any mixture", () => {
  const pieces = [
    ...[
      "<script>",
      "<img src=x onerror=y>",
      "<!--",
      "<a href='",
      '"',
      "'",
      "\n\n",
      "\n",
      " ",
      "`",
      "*",
      "[",
      "](",
      ")",
      "#",
    ],
    ...[
      "![a](https://example.org/a.png)",
      "$",
      "$$",
      "x",
      "{",
      "}",
      "]{blue}",
      "\\text{",
      "\\label{panels}",
      "\\ref{a}",
    ],
    ...["\\href{https://example.org}{x}", "\\includegraphics{a.png}", "\\style{background:url(a)}{x}", "\\id{app}{x}"],
  ];
  let seed = 1;
  const pick = () => pieces[(seed = (seed * 48271) % 2147483647) % pieces.length];
  const allowed = /^(p|em|strong|code|pre|span|a|ul|li|h[1-6]|br|hr|m[a-z]+)$/;
  for (let round = 0; round < 5000; round++) {
    const markdown = Array.from({ length: 2 + (round % 9) }, pick).join("");
    for (const [, tag, attributes] of render(markdown).matchAll(/<\/?([^\s>]*)([^>]*)>/g)) {
      assert.match(tag, allowed, markdown);
      assert.doesNotMatch(attributes.replace(/"[^"]*"/g, ""), /\b(on\w+|src|id)\b/, markdown);
      assert.doesNotMatch(attributes, tag === "a" ? /href="(?!#|https?:)/ : /href|url\(/, markdown);
    }
  }
});

test("a macro that would expand for minutes is refused by name", () => {
  assert.match(render(`$\\def\\a{x}${"\\edef\\a{\\a\\a}".repeat(40)}\\a$`), /\\def is not supported/);
});
