// Where Trunk and wasm-bindgen come from. A stub of curl serves release pages from a folder.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { Machine, writeProgram } from "./machine.js";

const TRUNK = "0.21.14";
const BINDGEN = readFileSync("Cargo.lock", "utf8").match(/name = "wasm-bindgen"\nversion = "(.*)"/)?.[1];
const BOTH = "need_trunk; need_wasm_bindgen";

/**
 * @param {import("node:test").TestContext} context
 * @param {string} [system]
 * @param {string} [processor]
 * @returns {Machine}
 */
function bare(context, system = "Linux", processor = "x86_64") {
  const machine = new Machine(context);
  machine.stub("uname", `if [[ $1 == -s ]]; then echo ${system}; else echo ${processor}; fi`);
  machine.stub(
    "curl",
    'while [[ $1 != --output ]]; do shift; done; cp "$HOME/web/$(cut -c 9- <<<"$3")" "$2" || exit 22',
  );
  machine.stub("cargo");
  return machine;
}

/**
 * Publishes an archive that holds the script `body` at `inside`, and gives the archive's path and checksum.
 * @param {Machine} machine
 * @param {string} address
 * @param {string} inside
 * @param {string} body
 * @returns {[string, string]}
 */
function publish(machine, address, inside, body) {
  const archive = join(machine.home, "web/github.com", address);
  const contents = mkdtempSync(join(machine.home, "contents-"));
  writeProgram(join(contents, inside), body);
  mkdirSync(dirname(archive), { recursive: true });
  execFileSync("tar", ["czf", archive, "-C", contents, inside]);
  return [archive, createHash("sha256").update(readFileSync(archive)).digest("hex")];
}

/**
 * @param {Machine} machine
 * @param {string} host
 * @param {{ body?: string, checksum?: string }} [fault]
 */
function publishTrunk(machine, host, { body = `echo trunk ${TRUNK}`, checksum } = {}) {
  const address = `trunk-rs/trunk/releases/download/v${TRUNK}/trunk-${host}.tar.gz`;
  const [archive, sum] = publish(machine, address, "trunk", body);
  writeFileSync(`${archive}.sha256`, `${checksum ?? sum}\n`);
}

/**
 * @param {Machine} machine
 * @param {string} host
 */
function publishBindgen(machine, host) {
  const name = `wasm-bindgen-${BINDGEN}-${host}`;
  const address = `wasm-bindgen/wasm-bindgen/releases/download/${BINDGEN}/${name}.tar.gz`;
  const [archive, sum] = publish(machine, address, `${name}/wasm-bindgen`, `echo wasm-bindgen ${BINDGEN}`);
  writeFileSync(`${archive}.sha256sum`, `${sum}  gh-release/${basename(archive)}\n`);
}

/** @type {(machine: Machine) => (string | undefined)[]} */
const compiled = (machine) => machine.calls("cargo").map((call) => call.split(" ").at(-1));

for (const [system, processor, host] of [
  ["Linux", "x86_64", "x86_64-unknown-linux-musl"],
  ["Linux", "aarch64", "aarch64-unknown-linux-musl"],
  ["Linux", "aarch64", "aarch64-unknown-linux-gnu"],
  ["Darwin", "x86_64", "x86_64-apple-darwin"],
  ["Darwin", "arm64", "aarch64-apple-darwin"],
]) {
  test(`the makers' builds for ${host} are taken, once, and nothing is compiled`, (context) => {
    const machine = bare(context, system, processor);
    publishTrunk(machine, host);
    publishBindgen(machine, host);
    const { stdout } = machine.run(`${BOTH}; trunk --version; wasm-bindgen --version`);
    assert.equal(stdout, `trunk ${TRUNK}\nwasm-bindgen ${BINDGEN}\n`);
    const requests = machine.calls("curl");
    assert.equal(machine.run(BOTH).status, 0);
    assert.deepEqual(machine.calls("curl"), requests);
    assert.deepEqual(compiled(machine), []);
    assert.deepEqual(readdirSync(machine.tools), ["bin"]);
  });
}

for (const [what, fault] of Object.entries({
  "fails its checksum": { checksum: "0".repeat(64) },
  "has an empty checksum": { checksum: "" },
  "does not run": { body: "exit 126" },
  "is of another version": { body: `echo trunk ${TRUNK}0` },
})) {
  test(`a download that ${what} is not used`, (context) => {
    const machine = bare(context);
    publishTrunk(machine, "x86_64-unknown-linux-musl", fault);
    assert.match(machine.run("need_trunk").stderr, /is not used/);
    assert.deepEqual(readdirSync(join(machine.tools, "bin")), []);
    assert.deepEqual(compiled(machine), [`trunk@${TRUNK}`]);
  });
}

test("an unreachable page is tried once for each program, and conda-forge's Trunk saves a compilation", (context) => {
  const machine = bare(context);
  machine.stub("curl", "exit 6");
  writeProgram(join(machine.home, "package/bin/trunk"), `echo trunk ${TRUNK}`);
  machine.stub("micromamba", 'while [[ $1 != --prefix ]]; do shift; done; cp -R "$HOME/package" "$2"');
  assert.equal(machine.run(`${BOTH}; trunk --version`).stdout, `trunk ${TRUNK}\n`);
  assert.equal(machine.calls("curl").length, 2);
  assert.deepEqual(compiled(machine), [`wasm-bindgen-cli@${BINDGEN}`]);
});

test("on a machine for which nobody has a build, both are compiled", (context) => {
  const machine = bare(context, "Linux", "riscv64");
  machine.stub("micromamba", "exit 1");
  assert.equal(machine.run(BOTH).status, 0);
  assert.deepEqual(machine.calls("curl"), []);
  assert.deepEqual(compiled(machine), [`trunk@${TRUNK}`, `wasm-bindgen-cli@${BINDGEN}`]);
});
