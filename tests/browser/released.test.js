// Entries in tests/released are never changed or removed: people hold these links, files and scripts.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { assertNear, call, figure, inBothBrowsers, pageTest, text, upload } from "./harness.js";

const released = (...names) => names.flatMap((name) => JSON.parse(readFileSync(`tests/released/${name}.json`, "utf8")));

async function openReleased(page, { link, file }) {
  if (link) return call(page, "open", link);
  await call(page, "open", "at=0");
  await upload(page, "saved.json", JSON.stringify(file));
  await page.waitForFunction(async () => (await proxlab.state()).link.includes("source="));
}

const lastValues = ({ series }) =>
  Object.fromEntries(Object.entries(series).map(([name, { y }]) => [name, String(y.at(-1))]));

inBothBrowsers("released links and saved files still give their numbers", async (open) => {
  const page = await open();
  for (const { link, file, panel, last } of released("version-1", "version-1-c908907")) {
    await openReleased(page, { link, file });
    assert.deepEqual(lastValues(await figure(page, panel)), last, link);
    assert.equal(await text(page, "#message-text"), "");
  }
});

pageTest("scripts can still read every panel that a released link offered", async (open) => {
  const page = await open();
  for (const { link, file, panels } of released("panels-c908907")) {
    await openReleased(page, { link, file });
    const offered = (await call(page, "state")).panels;
    for (const panel of panels) {
      assert.ok(offered.includes(panel), `${link} lacks ${panel}`);
      assert.notEqual((await figure(page, panel)).title, "", `${link}: ${panel}`);
    }
  }
});

/** Of one field of an answer, or of a list of answers. An answer may gain fields. */
function digest(answer, field) {
  const value = Array.isArray(answer) ? answer.map((item) => item[field]) : answer[field];
  const written = JSON.stringify(value, (_, item) => (typeof item === "number" ? String(item) : item));
  return createHash("sha256").update(written).digest("hex").slice(0, 10);
}

pageTest("released scripts still give the same bits", async (open) => {
  const page = await open();
  const readTable = (request) =>
    page.evaluate(
      (request) => proxlab.readTable({ ...request, bytes: new TextEncoder().encode(request.bytes) }),
      request,
    );
  for (const { name, request, digests } of released("scripts", "scripts-c908907")) {
    const answer = await (name === "readTable" ? readTable(request) : call(page, name, request));
    const found = Object.fromEntries(Object.keys(digests).map((field) => [field, digest(answer, field)]));
    assert.deepEqual(found, digests, `${name} ${JSON.stringify(request)}`);
  }
});

// The settings that `suggest` chooses may change between releases.
pageTest("suggest gives settings that run accepts and that solve the problem", async (open) => {
  const page = await open();
  const line = { a: [[2001], [2002], [2003], [2004], [2005]], b: [1002, 1004, 1056, 1008, 1010] };
  // Half of each asset cancels the other, and leaves a sure gain of 1%.
  const returns = [0.05, -0.03, 0.02, -0.04, 0.01, 0.03, -0.02, 0].map((move) => [0.01 + move, 0.01 - move]);
  const a = Array.from({ length: 30 }, (_, i) => [1, 2, 3].map((j) => 50 * Math.sin(i * i * j + j)));
  const intensities = { a, b: a.map(([u, v, w]) => (u - 2 * v + 0.5 * w) ** 2) };
  for (const [request, least, tolerance] of [
    [{ problem: "formula", formula: "|x - 30| + (y + 2)^2 + 5" }, 5, 1e-3],
    [{ problem: "least-absolute-deviations", data: line }, 10, 0.1],
    [{ problem: "cvar", level: 0.75, data: { returns } }, -0.01, 1e-4],
    [{ problem: "phase-retrieval", data: intensities }, 0, 1e-3],
  ]) {
    const { objective } = await call(page, "run", { ...request, ...(await call(page, "suggest", request)) });
    assertNear(objective, least, tolerance);
  }
});
