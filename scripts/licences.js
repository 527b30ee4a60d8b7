// A step of Trunk's. It writes licences.txt: the notices of everything that dist/ is made of.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/**
 * A package, as `cargo metadata` gives it. One of the workspace has no source.
 * @typedef {object} Crate
 * @property {string} name
 * @property {string} version
 * @property {string | null} source
 * @property {string | null} license
 * @property {string | null} license_file
 * @property {string | null} repository
 * @property {string[]} authors
 * @property {string} manifest_path
 * @property {{ name: string, kind: string[] }[]} targets
 */

const WASM = "wasm32-unknown-unknown";
const NOTICE_FILE = /^(licen[cs]e|unlicense|copying|copyright|notice)(?!.*\.rs$)/i;
/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** @type {(program: string, ...words: string[]) => string} */
const run = (program, ...words) => execFileSync(program, words, { encoding: "utf8", maxBuffer: 1 << 28 }).trim();
/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8").replaceAll("\r", "");
/** @type {(title: string) => string} */
const heading = (title) => `${title}\n${"=".repeat(title.length)}`;

/**
 * Most crates have the same few texts, so each is printed once. The key is its words.
 * @type {Map<string, { label: string, text: string }>}
 */
const texts = new Map();

/**
 * The label under which a text is printed at the end.
 * @param {string} text
 * @returns {string}
 */
function cite(text) {
  const words = text.trim().replace(/\s+/g, " ");
  const entry = texts.get(words) ?? { label: `Text ${texts.size + 1}`, text: text.trim() };
  texts.set(words, entry);
  return `[${entry.label}]`;
}

/** @type {(holders: string) => string} */
const mit = (holders) => read("LICENSE-MIT").replace(/^Copyright .*/m, () => `Copyright (c) ${holders}`);

/**
 * What tells Cargo each program that index.html names.
 * @returns {string[][]}
 */
const programs = () =>
  [...read("index.html").matchAll(/<link[^>]* rel="rust"[^>]*>/g)].map(([link]) => [
    "--package=cocircle",
    `--features=${link.match(/data-cargo-features="(.*?)"/)?.[1] ?? ""}`,
    `--target=${WASM}`,
  ]);

/**
 * The crates of these builds, without those that run only in the compiler.
 * @param {string[][]} builds
 * @returns {Crate[]}
 */
function linkedCrates(builds) {
  const metadata = run("cargo", "metadata", "--locked", "--format-version=1", "--all-features");
  /** @type {Crate[]} */
  const crates = JSON.parse(metadata).packages;
  const linked = new Set();
  for (const build of builds) {
    const tree = run("cargo", "tree", "--locked", ...build, "--edges=normal,no-proc-macro", "--prefix=none");
    for (const [id] of tree.matchAll(/^\S+ v\S+/gm)) linked.add(id);
  }
  return crates.filter((crate) => crate.source && linked.has(`${crate.name} v${crate.version}`));
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function noticeFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return noticeFiles(path);
    return NOTICE_FILE.test(entry.name) || /^licen[cs]es$/i.test(basename(folder)) ? [path] : [];
  });
}

/**
 * The text for a crate that is published without one.
 * @param {Crate} crate
 * @returns {string}
 */
function standardText({ name, license, authors }) {
  const choices = license?.includes(" AND ") ? [] : (license ?? "").split(/\s*\/\s*| OR /);
  if (choices.includes("MIT")) return mit(authors.join(", ") || `the authors of ${name}`);
  if (choices.includes("Apache-2.0")) return read("LICENSE-APACHE");
  throw new Error(`${name} comes with no licence text; add the text of "${license}" to scripts/licences.js`);
}

/**
 * @param {Crate} crate
 * @returns {string}
 */
function crateNotice(crate) {
  const folder = dirname(crate.manifest_path);
  const files = new Set([...noticeFiles(folder), ...(crate.license_file ? [join(folder, crate.license_file)] : [])]);
  const cited = [...files].sort().map((file) => `${basename(file)}: ${cite(read(file))}`);
  if (cited.length === 0) cited.push(`It comes with no licence file. The standard text: ${cite(standardText(crate))}`);
  const lines = [`${crate.name} v${crate.version}`, crate.license, crate.repository, ...cited];
  return lines.filter(Boolean).join("\n  ");
}

/** @type {(html: string) => string} */
const plain = (html) =>
  html
    .replace(/<[^>]*>/g, "")
    .replace(/&#(x?\w+);/g, (_, code) => String.fromCodePoint(Number(`0${code}`)))
    .replace(/&(amp|lt|gt|quot);/g, (_, name) => ENTITIES[name]);

/**
 * What the toolchain says of its library and of the crates inside it. Not every packager includes it.
 * @returns {string[]}
 */
function toolchainNotices() {
  const docs = join(run("rustc", "--print", "sysroot"), "share/doc");
  const folders = existsSync(docs) ? readdirSync(docs).map((name) => join(docs, name)) : [];
  const upstream = folders.map((folder) => join(folder, "COPYRIGHT-library.html")).find(existsSync);
  if (upstream) {
    const html = read(upstream).replace(/<pre>(.*?)<\/pre>/gs, (_, text) => cite(plain(text)));
    return [plain(html).replace(/\s*\n\s*/g, "\n")];
  }
  const debian = folders.filter((folder) => basename(folder).startsWith("libstd-rust"));
  const files = debian.map((folder) => join(folder, "copyright")).filter(existsSync);
  return [...new Set(files.map((file) => `The notices of Debian's package: ${cite(read(file))}`))];
}

/**
 * docs/credits.md as plain text, with a paragraph for each row of its table.
 * @returns {string}
 */
function credits() {
  return read("docs/credits.md")
    .replace(/^# .*|^\|.*\n\|[-|]+\|\n/gm, "")
    .replace(/\[([^\]]*)\]\((https:[^)]*)\)/g, "$1 ($2)")
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/^\| (.*) \|$/gm, (_, row) => `${row.replaceAll(" | ", "\n  ")}\n`)
    .replaceAll("`", "");
}

// Given a file and the arguments that pick a package, it writes the notices of that, and not the site's.
const [file = join(process.env.TRUNK_STAGING_DIR ?? "dist", "licences.txt"), ...build] = process.argv.slice(2);
const sampleLicences = readdirSync("www/samples").filter((name) => name.endsWith("-licence.txt"));
const sections = [
  heading("Cocircle and its samples"),
  credits(),
  `Cocircle's code: ${cite(read("LICENSE-MIT"))} or ${cite(read("LICENSE-APACHE"))}`,
  ...sampleLicences.map((name) => `${name}: ${cite(read(join("www/samples", name)))}`),
  heading("Crates"),
  ...linkedCrates(build.length > 0 ? [build] : programs()).map(crateNotice),
  heading("Rust's standard library"),
  run("rustc", "--version"),
  `MIT OR Apache-2.0: ${cite(mit("The Rust Project Developers"))} or ${cite(read("LICENSE-APACHE"))}`,
  ...toolchainNotices(),
  ...[...texts.values()].map(({ label, text }) => `${heading(label)}\n\n${text}`),
];
// The byte order mark tells a browser the encoding, which a static host may not.
const notices = `\uFEFF${sections.map((section) => section.trim()).join("\n\n")}\n`;
writeFileSync(file, notices);
