// A make-believe machine for the scripts: its PATH has only plain Unix tools and a test's own stubs.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { installed } from "../../scripts/harness.js";

const PLAIN_TOOLS =
  `bash cat chmod cp cut dirname env find git gzip head ln mkdir mktemp mv python3 rm sed sha256sum shasum
  tar touch tr`.split(/\s+/);

/** Runs the command in its arguments with a terminal as its standard input, which gets this program's. */
const IN_TERMINAL = `
import os, subprocess, sys
keyboard, terminal = os.openpty()
os.write(keyboard, sys.stdin.buffer.read())
sys.exit(subprocess.run(sys.argv[1:], stdin=terminal).returncode)`;

/**
 * Writes a shell script.
 * @param {string} path
 * @param {string} body
 */
export function writeProgram(path, body) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/usr/bin/env bash\n${body}\n`, { mode: 0o755 });
}

export class Machine {
  /** @param {import("node:test").TestContext} test */
  constructor(test) {
    this.home = mkdtempSync(join(tmpdir(), "cocircle-"));
    this.bin = join(this.home, "bin");
    this.tools = join(this.home, "cache/cocircle");
    test.after(() => rmSync(this.home, { recursive: true }));
    mkdirSync(this.bin);
    for (const name of PLAIN_TOOLS) {
      const path = installed(`/usr/bin/${name}`, name);
      if (path) symlinkSync(path, join(this.bin, name));
    }
  }

  /**
   * Puts a program on PATH that records its calls and then does `body`.
   * @param {string} name
   * @param {string} [body]
   */
  stub(name, body = "") {
    writeProgram(join(this.bin, name), `echo "${name} $*" >>"$HOME/calls"\n${body}`);
  }

  /**
   * The recorded calls of these programs, in order.
   * @param {string[]} names
   * @returns {string[]}
   */
  calls(...names) {
    const log = join(this.home, "calls");
    const lines = existsSync(log) ? readFileSync(log, "utf8").split("\n") : [];
    return lines.filter((line) => names.includes(line.split(" ")[0]));
  }

  /**
   * Runs `commands` after scripts/tools.sh. With `typed`, there is a terminal and a user who types that.
   * @param {string} commands
   * @param {{ env?: NodeJS.ProcessEnv, typed?: string }} [options]
   * @returns {import("node:child_process").SpawnSyncReturns<string>}
   */
  run(commands, { env = {}, typed } = {}) {
    const bash = ["bash", "--norc", "-euo", "pipefail", "-c", `source scripts/tools.sh\n${commands}`];
    const [program, ...words] = typed === undefined ? bash : ["python3", "-c", IN_TERMINAL, ...bash];
    return spawnSync(join(this.bin, program), words, {
      env: { PATH: this.bin, HOME: this.home, XDG_CACHE_HOME: join(this.home, "cache"), ...env },
      input: typed ?? "",
      encoding: "utf8",
    });
  }
}
