// ./run on machines unlike this one.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { parse } from "yaml";

const scratch = mkdtempSync(join(tmpdir(), "proxlab-"));
after(() => rmSync(scratch, { recursive: true }));

/** Runs shell code after tools/toolchain.sh, with stand-ins for some programs. */
function withPrograms(programs, code) {
  const folder = mkdtempSync(join(scratch, "bin-"));
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const env = { PATH: folder + delimiter + process.env.PATH };
  return spawnSync("bash", ["-euc", `source tools/toolchain.sh; ${code}`], { env, encoding: "utf8" });
}

test("./run starts in a checkout by a Git that prefers CRLF", () => {
  const folder = join(scratch, "checkout");
  const scripts = ["run", "tools/toolchain.sh"];
  for (const file of [".gitattributes", ...scripts]) cpSync(file, join(folder, file));
  // Without Git's own variables, which in a hook would point at the real repository.
  const options = { cwd: folder, env: { PATH: process.env.PATH }, stdio: "pipe" };
  const git = (...args) => execFileSync("git", ["-c", "core.autocrlf=true", ...args], options);
  git("init");
  git("add", ".");
  for (const file of scripts) rmSync(join(folder, file));
  git("checkout-index", "--all", "--force");
  assert.match(String(spawnSync("./run", ["help"], options).stderr), /^usage/);
});

test("an old Node.js is refused by name, and a new one is accepted", () => {
  const check = (version) => withPrograms({ node: `echo ${version}`, cmp: "true" }, "need_node");
  for (const version of ["v8.20.0", "v18.20.4", "v20.9.0"]) {
    const { status, stderr } = check(version);
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`Node.js ${version} .* too old. Install Node.js 20.19 or later`));
  }
  for (const version of ["v20.19.0", "v22.1.0", "v100.0.0"]) assert.equal(check(version).status, 0, version);
});

/** Runs need_node where the `missing` programs are not found, and apt offers this version of Node.js. */
function withAptOffering(candidate, missing = "node|npm", node = "v22.1.0") {
  const log = join(mkdtempSync(join(scratch, "apt-")), "log");
  writeFileSync(log, "");
  const programs = {
    id: "echo 0",
    cmp: "true",
    node: `echo ${node}`,
    "apt-get": `echo "$1" >>"${log}"`,
    "apt-cache": `echo "$1" >>"${log}"; printf 'nodejs:\\n  Installed: (none)\\n  Candidate: ${candidate}\\n'`,
  };
  const { status, stderr } = withPrograms(programs, `has() { [[ ! $1 =~ ^(${missing})$ ]]; }; need_node`);
  return { status, stderr, asked: readFileSync(log, "utf8").match(/\w+/g) ?? [] };
}

test("apt's Node.js is installed only if it is new enough", () => {
  for (const candidate of ["20.19.2+dfsg-1", "22.1.0-1nodesource1", "1:24.0.0~dfsg-2"]) {
    const { status, asked } = withAptOffering(candidate);
    assert.deepEqual([status, asked], [0, ["update", "policy", "install"]], candidate);
  }
  for (const [candidate, said] of [
    ["18.20.4+dfsg-1~deb12u1", "Node.js 18.20.4, which is too old"],
    ["20.9.0+dfsg-1", "Node.js 20.9.0, which is too old"],
    ["30:12.22.9~dfsg-1ubuntu3", "Node.js 12.22.9, which is too old"],
    ["(none)", "no Node.js"],
  ]) {
    const { status, stderr, asked } = withAptOffering(candidate);
    assert.deepEqual([status, asked], [1, ["update", "policy"]], candidate);
    assert.ok(stderr.includes(`apt offers ${said}. Install Node.js 20.19 or later`), stderr);
  }
});

test("apt is left alone where it is missing, or where an old Node.js would hide the one that it installs", () => {
  for (const { status, stderr, asked } of [
    withAptOffering("22.1.0", "node|npm|apt-get"),
    withAptOffering("22.1.0", "npm", "v18.20.4"),
  ]) {
    assert.deepEqual([status, asked], [1, []]);
    assert.match(stderr, /Install Node.js 20.19 or later/);
  }
});

test("WebKit is installed on Linux, and skipped with a message on macOS", () => {
  const onBareMachine = 'has() { false; }; apt_install() { echo "${@:2}"; exit; }; need_webkit';
  assert.equal(withPrograms({ uname: "echo Linux" }, onBareMachine).stdout, "webkit2gtk-driver xvfb\n");
  const { status, stdout, stderr } = withPrograms({ uname: "echo Darwin" }, onBareMachine);
  assert.deepEqual([status, stdout], [0, ""]);
  assert.match(stderr, /WebKit tests will be skipped/);
});

test("the Pages workflow uses no action that runs on Node 20", () => {
  // Each of them moved to Node 24 in its version 5.
  const { jobs } = parse(readFileSync(".github/workflows/pages.yml", "utf8"));
  const actions = jobs.publish.steps.flatMap((step) => step.uses ?? []);
  assert.deepEqual(
    actions.filter((action) => !(Number(action.split("@v")[1]) >= 5)),
    [],
  );
});
