import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Machine } from "./machine.js";

/** @type {(...words: string[]) => string} */
const git = (...words) => execFileSync("git", words, { encoding: "utf8" });

test("a checkout with core.autocrlf=true has the bytes of any other, and its scripts run", (context) => {
  const machine = new Machine(context);
  const [plain, converted] = ["false", "true"].map((setting) => {
    const folder = join(machine.home, setting);
    git("-c", `core.autocrlf=${setting}`, "checkout-index", "--all", `--prefix=${folder}/`);
    return folder;
  });
  const files = git("ls-files", "-z").split("\0").filter(Boolean);
  const changed = files.filter((file) => !readFileSync(join(plain, file)).equals(readFileSync(join(converted, file))));
  assert.deepEqual(changed, []);
  const { stderr } = machine.run(`"${converted}/scripts/serve"`);
  assert.match(stderr, /^error: this needs Node\.js/);
});

test("shell scripts are found by their first line or their ending, wherever they are", (context) => {
  const machine = new Machine(context);
  const folder = join(machine.home, "repository");
  const scripts = { ".hidden/run": "#!/usr/bin/env bash\n", "a b": "#!/bin/sh -e", "part.sh": "true\n" };
  const others = { ".gitignore": "built.sh\n", "built.sh": "", empty: "", tool: "#!/usr/bin/env python3\n" };
  mkdirSync(join(folder, ".hidden"), { recursive: true });
  for (const [name, text] of Object.entries({ ...scripts, ...others })) writeFileSync(join(folder, name), text);
  const { stdout } = machine.run(`cd "${folder}"; git init --quiet; git add part.sh; shell_scripts`);
  assert.deepEqual(stdout.split("\0").filter(Boolean).sort(), Object.keys(scripts));
});
