import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./product.js";
import { releaseOf } from "./releases/seal.js";

/** @type {() => string} */
const notices = () => readFileSync("dist/licences.txt", "utf8");

/**
 * Each listed crate's entry, with the texts that it cites in their place.
 * @returns {Map<string, string>}
 */
function entries() {
  const [front, ...texts] = notices().split(/^Text \d+\n=+\n/m);
  const listed = [...front.matchAll(/^(\S+ v\d\S+)\n((?: {2}.*\n)+)/gm)];
  return new Map(listed.map(([, id, entry]) => [id, entry.replace(/\[Text (\d+)\]/g, (_, n) => texts[n - 1])]));
}

test("the notices list the crates that Cargo builds the programs from, each with its terms", () => {
  const words = "tree --locked --target wasm32-unknown-unknown --features page -e normal,no-proc-macro --prefix none";
  const tree = execFileSync("cargo", words.split(" "), { encoding: "utf8" });
  // A crate of the workspace has its folder after its version.
  const crates = new Set(tree.match(/^\S+ v\S+(?=( \(\*\))?$)/gm));
  const listed = entries();
  expect([...listed.keys()].sort()).toEqual([...crates].sort());
  for (const [id, entry] of listed) {
    expect(entry, id).toMatch(
      /permission\s+is\s+(hereby\s+)?granted|hereby\s+grants|redistribution|permission to use/i,
    );
  }
});

test("every crate that left its path in a program is in the notices, as is Rust's own library", () => {
  const folder = join("dist", releaseOf("dist"));
  const programs = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
  const bytes = programs.map((name) => readFileSync(join(folder, name), "latin1")).join("");
  const paths = bytes.matchAll(/\/registry\/src\/[\w.-]+\/([\w-]+?)-(\d+\.\d+\.[\w.+-]+)\/src\//g);
  const crates = new Set([...paths].map(([, name, version]) => `${name} v${version}`));
  expect(programs).toHaveLength(6);
  expect([...crates].join()).toContain("calamine");
  // Where the standard library is built here, its own crates come from the registry too.
  const ofWorkspace = (id) => readFileSync("Cargo.lock", "utf8").includes(`"${id.replace(" v", '"\nversion = "')}"`);
  const listed = entries();
  expect([...crates].filter((id) => ofWorkspace(id) && !listed.has(id))).toEqual([]);
  expect(notices()).toMatch(/^Rust's standard library\n=+\n\nrustc \d.*\n\nMIT OR Apache-2\.0: \[Text/m);
});

test("the notices credit every sample, and are served but not kept for use offline", async ({ page, site }) => {
  await page.route("**/favicon.ico", (route) => route.fulfill());
  await page.goto(`${site.url}licences.txt`);
  const shown = await page.locator("body").innerText();
  for (const sample of readdirSync("www/samples")) expect(shown).toContain(sample);
  expect(shown).toContain("© 2015 Olaf Frohn");
  expect(readFileSync("dist/offline.js", "utf8")).not.toContain("licences.txt");
});
