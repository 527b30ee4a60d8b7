// What the scripts do to the system, and when.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Machine } from "./machine.js";

const [ROOT, USER] = [0, 1000];
const WASM = "wasm32-unknown-unknown";

/**
 * A Debian without packages.
 * @param {import("node:test").TestContext} context
 * @param {number} user
 * @returns {Machine}
 */
function debian(context, user) {
  const machine = new Machine(context);
  machine.stub("id", `echo ${user}`);
  machine.stub("sudo", '"$@"');
  machine.stub("apt-get");
  machine.stub("dpkg-query", "exit 1");
  return machine;
}

/** @type {(contained: boolean) => string} */
const needNode = (contained) => `in_container() { ${contained}; }; need_node`;

for (const { who, user, contained, env = {} } of [
  { who: "a user", user: USER, contained: false },
  { who: "a user in a container", user: USER, contained: true },
  { who: "a user with CI=false", user: USER, contained: false, env: { CI: "false" } },
  { who: "root outside a container", user: ROOT, contained: false },
]) {
  test(`without a terminal, ${who} gets the line to run, and nothing is installed`, (context) => {
    const machine = debian(context, user);
    const { status, stderr } = machine.run(needNode(contained), { env });
    assert.deepEqual(machine.calls("sudo", "apt-get"), []);
    assert.equal(status, 1);
    assert.match(stderr, /apt-get install --no-install-recommends nodejs npm\n/);
    assert.equal(stderr.includes("sudo "), user === USER);
  });
}

for (const [typed, agrees] of Object.entries({ "y\n": true, "n\n": false, "\n": false, "\x04": false })) {
  test(`a user who is asked and types ${JSON.stringify(typed)} ${agrees ? "agrees" : "declines"}`, (context) => {
    const machine = debian(context, USER);
    const { status, stderr } = machine.run(needNode(false), { typed });
    const shown = ["sudo apt-get update -qq", "sudo apt-get install --no-install-recommends nodejs npm"];
    assert.match(stderr, /\[y\/N\]/);
    assert.deepEqual(machine.calls("sudo"), agrees ? shown : []);
    assert.equal(status, agrees ? 0 : 1);
  });
}

for (const { who, user, contained, env = {} } of [
  { who: "CI as a user", user: USER, contained: false, env: { CI: "true" } },
  { who: "CI as root", user: ROOT, contained: false, env: { CI: "true" } },
  { who: "root in a container", user: ROOT, contained: true },
]) {
  test(`${who} goes ahead`, (context) => {
    const machine = debian(context, user);
    assert.equal(machine.run(needNode(contained), { env }).status, 0);
    assert.equal(machine.calls("apt-get").at(-1), "apt-get install --no-install-recommends nodejs npm -qy");
    assert.equal(machine.calls("sudo").length, user === ROOT ? 0 : 2);
  });
}

test("without apt, what is missing has the name that it has on that system", (context) => {
  const machine = new Machine(context);
  machine.stub("cargo");
  machine.stub("rustc", "echo /nowhere");
  const { stderr } = machine.run("need_wasm_target");
  assert.match(stderr, /Rust with the target wasm32-unknown-unknown \(rustup/);
  assert.doesNotMatch(stderr, /rustc-web/);
  assert.match(machine.run("need_node").stderr, /Node\.js with npm/);
  machine.stub("brew");
  assert.match(machine.run("need_node").stderr, /`brew install node`/);
  assert.deepEqual(machine.calls("brew"), []);
});

test("where rustup fails, the standard library is built into the cache, once, and not into Debian's Rust", (context) => {
  const machine = debian(context, USER);
  const system = join(machine.home, "system-rust");
  mkdirSync(system);
  machine.stub("dpkg-query", "echo install ok installed");
  machine.stub("rustup", "exit 1");
  machine.stub("rustc", `if [[ $1 == -vV ]]; then echo "LLVM version: 19.1"; else echo "${system}"; fi`);
  machine.stub("cargo", `[[ $1 != build ]] || { mkdir -p target/${WASM}; touch target/${WASM}/libstd.rlib; }`);
  for (const _ of ["builds", "reuses"]) {
    const { stdout } = machine.run(`DEBIAN_BIN="${machine.bin}"; need_wasm_target; with_wasm env`);
    assert.ok(stdout.includes(`_RUSTFLAGS=--sysroot=${machine.tools}/debian-sysroot\n`));
  }
  assert.ok(existsSync(join(machine.tools, "debian-sysroot/lib/rustlib", WASM, "lib/libstd.rlib")));
  assert.equal(machine.calls("cargo").filter((call) => call.includes("build-std")).length, 1);
  assert.deepEqual(readdirSync(system), []);
  assert.deepEqual(machine.calls("sudo"), []);
});
