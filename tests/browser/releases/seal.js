// Makes further releases out of dist/, without compiling.

import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "@playwright/test";

/** @type {(folder: string) => string | undefined} */
export const releaseOf = (folder) => readdirSync(folder).find((name) => /^r\d+$/.test(name));

/**
 * The folder of a release that is dist/ but for `edits`, which each give a file's new text from its old.
 * @param {string} name
 * @param {Record<string, (text: string) => string>} [edits]
 * @returns {string}
 */
export function seal(name, edits = {}) {
  const [built, folder] = [releaseOf("dist"), test.info().outputPath(name)];
  cpSync(join("dist", built), folder, { recursive: true });
  cpSync("www/offline.js", join(folder, "offline.js"));
  writeFileSync(join(folder, "index.html"), readFileSync("dist/index.html", "utf8").replaceAll(built, "RELEASE"));
  writeFileSync(join(folder, "name.txt"), name);
  for (const [file, edit] of Object.entries(edits)) {
    writeFileSync(join(folder, file), edit(readFileSync(join(folder, file), "utf8")));
  }
  execFileSync("scripts/seal-release", { env: { ...process.env, TRUNK_STAGING_DIR: folder } });
  return folder;
}

/**
 * A release like the first: it has that service worker, and its tabs take no lock and send no message.
 * @returns {string}
 */
export const sealFirstRelease = () =>
  seal("first", {
    "offline.js": () => readFileSync("tests/browser/releases/offline-1.js", "utf8"),
    "hold-release.js": () => "",
  });
