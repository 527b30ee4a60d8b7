// Checks the layers that Cargo cannot enforce: no cycle among a crate's modules, a command that uses
// only the public library, and the order of the page's folders.
//
// Cycles are looked for among sibling modules, at every depth. A submodule is a part of its parent, so
// those two may use each other. Code under #[cfg(test)] may use anything.

import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @typedef {string[]} Path
 * @typedef {object} Module
 * @property {string} name
 * @property {string} file
 * @property {Module | undefined} parent
 * @property {Map<string, Module>} children
 * @property {Map<string, Path>} imports What each name in a `use` stands for.
 * @property {Path[]} globs
 * @property {Path[]} paths All that it names, in a `use` or in code.
 * @typedef {{ from: Module, to: Module, where: string }} Dependency
 */

/** Each folder of `src/web` may use only those before it. */
const PAGE_LAYERS = ["model", "store", "runtime", "views", "tabs"];
const COMMAND = "src/cli/main.rs";

/** Comments, raw strings, strings, characters, words, and any other sign. */
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|b?r(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.[^']*|[^'\\])'|\w+|::|\S/gu;
/** @type {(token: string | undefined) => boolean} */
const isWord = (token) => /^\w+$/.test(token ?? "");

/**
 * @param {string} file
 * @returns {string[]}
 */
function tokenize(file) {
  /** @type {string[]} */
  const tokens = [];
  for (const [token] of readFileSync(file, "utf8").matchAll(TOKEN)) {
    const isSerdePath = token.startsWith('"') && tokens.at(-1) === "=" && /with$/.test(tokens.at(-2) ?? "");
    if (isSerdePath) tokens.push(...token.slice(1, -1).split(/(::)/));
    else if (!/^\/[/*]/.test(token)) tokens.push(token);
  }
  return tokens;
}

/**
 * The index after the item or field that starts at `start`.
 * @param {string[]} tokens
 * @param {number} start
 * @param {string[]} ends The signs that end it, outside any bracket of its own.
 * @returns {number}
 */
function endOf(tokens, start, ends) {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    if (["(", "[", "{"].includes(tokens[at])) depth++;
    if ([")", "]", "}"].includes(tokens[at])) depth--;
    if (depth < 0) return at;
    if (depth === 0 && ends.includes(tokens[at])) return at + 1;
  }
  return tokens.length;
}

/**
 * Records a tree such as `a::{b, c::*, d as e}`.
 * @param {Module} module
 * @param {string[]} tokens
 * @param {Path} prefix
 */
function readUse(module, tokens, prefix) {
  const brace = tokens.indexOf("{");
  const [head, alias] = (brace < 0 ? tokens : tokens.slice(0, brace)).join(" ").split(" as ");
  const path = [...prefix, ...head.split(" ").filter((word) => isWord(word) && word !== "self")];
  if (brace >= 0) {
    const list = [...tokens.slice(brace + 1, tokens.lastIndexOf("}")), ","];
    for (let at = 0; at < list.length - 1; at = endOf(list, at, [","])) {
      readUse(module, list.slice(at, endOf(list, at, [","]) - 1), path);
    }
    return;
  }
  module.paths.push(path);
  if (tokens.includes("*")) module.globs.push(path);
  else module.imports.set(alias ?? path[path.length - 1], path);
}

/**
 * @param {string} name
 * @param {string} file
 * @param {string} folder Where the files of its submodules are.
 * @param {Module} [parent]
 * @param {string[]} tokens
 * @returns {Module}
 */
function readModule(name, file, folder, parent, tokens = tokenize(file)) {
  /** @type {Module} */
  const module = { name, file, parent, children: new Map(), imports: new Map(), globs: [], paths: [] };
  for (let at = 0; at < tokens.length; ) {
    let end = at + 1;
    if (tokens[at] === "#" && /^#\[cfg\((all\()?test\W/.test(tokens.slice(at, at + 8).join(""))) {
      end = endOf(tokens, at, [";", "}"]);
    } else if (tokens[at] === "use" && tokens[at + 1] !== "<") {
      end = endOf(tokens, at, [";"]);
      readUse(module, tokens.slice(at + 1, end - 1), []);
    } else if (tokens[at] === "mod") {
      end = endOf(tokens, at, [";", "}"]);
      const child = tokens[at + 1];
      const below = join(folder, child);
      const ownFile = [`${below}.rs`, join(below, "mod.rs")].find(existsSync);
      if (tokens[at + 2] === "{") {
        module.children.set(child, readModule(child, file, below, module, tokens.slice(at + 3, end - 1)));
      } else if (ownFile) {
        module.children.set(child, readModule(child, ownFile, below, module));
      } else {
        throw new Error(`${file}: the module ${child} has no file of its name`);
      }
    } else if (isWord(tokens[at])) {
      while (tokens[end] === "::" && isWord(tokens[end + 1])) end += 2;
      if (end > at + 1) module.paths.push(tokens.slice(at, end).filter(isWord));
    }
    at = end;
  }
  return module;
}

/**
 * The module that defines the last name of `path`, through any re-exports. Another crate's has none.
 * @param {Module} module
 * @param {Path} path
 * @param {Path[]} followed The imports that led here, which cannot name themselves.
 * @returns {Module | undefined}
 */
function resolve(module, [name, ...rest], followed = []) {
  if (name === undefined) return module;
  if (name === "crate") return inside(ancestors(module)[0], rest, followed);
  if (name === "super") return module.parent && inside(module.parent, rest, followed);
  if (name === "self") return inside(module, rest, followed);
  const child = module.children.get(name);
  if (child) return inside(child, rest, followed);
  const imported = module.imports.get(name);
  if (imported && !followed.includes(imported)) return resolve(module, [...imported, ...rest], [...followed, imported]);
  for (const glob of module.globs.filter((path) => !followed.includes(path))) {
    const source = resolve(module, glob, [...followed, ...module.globs]);
    if (source && defines(source, name)) return source;
    const found = source && resolve(source, [name, ...rest], [...followed, glob]);
    if (found) return found;
  }
  return undefined;
}

/** @type {(module: Module, path: Path, followed: Path[]) => Module} */
const inside = (module, path, followed) => resolve(module, path, followed) ?? module;
/** @type {(module: Module, name: string) => boolean} */
const defines = (module, name) =>
  new RegExp(`\\b(fn|struct|enum|trait|type|const|static) ${name}\\b`).test(readFileSync(module.file, "utf8"));
/** @type {(module: Module) => Module[]} */
const descendants = (module) => [module, ...[...module.children.values()].flatMap(descendants)];
/** @type {(module: Module) => Module[]} */
const ancestors = (module) => (module.parent ? [...ancestors(module.parent), module] : [module]);

/**
 * Each use of one module by another, as a dependency between the two siblings that hold them.
 * @param {Module} root
 * @returns {Dependency[]}
 */
function dependencies(root) {
  return descendants(root).flatMap((module) =>
    module.paths.flatMap((path) => {
      const users = ancestors(module);
      const used = ancestors(resolve(module, path) ?? module);
      const depth = users.findIndex((ancestor, index) => ancestor !== used[index]);
      if (depth < 0 || depth >= used.length) return [];
      return [{ from: users[depth], to: used[depth], where: `${module.file} uses ${path.join("::")}` }];
    }),
  );
}

/**
 * One cycle for each dependency that closes one.
 * @param {Dependency[]} all
 * @returns {string[]}
 */
function cycles(all) {
  /** @type {Set<Module>} */
  const visited = new Set();
  /** @type {(module: Module, trail: Dependency[]) => string[]} */
  const visit = (module, trail) => {
    const start = trail.findIndex(({ from }) => from === module);
    if (start >= 0) {
      const steps = trail.slice(start);
      const names = [...steps.map(({ from }) => from.name), module.name].join(" → ");
      return [[`cycle: ${names}`, ...steps.map(({ where }) => where)].join("\n  ")];
    }
    if (visited.has(module)) return [];
    visited.add(module);
    const next = new Map(all.filter(({ from }) => from === module).map((step) => [step.to, step]));
    return [...next.values()].flatMap((step) => visit(step.to, [...trail, step]));
  };
  return all.flatMap(({ from }) => visit(from, []));
}

/**
 * @param {Module} command
 * @returns {string[]}
 */
function privateUses(command) {
  /** @type {(path: Path) => boolean} */
  const isPrivate = ([first, second]) =>
    first.startsWith("cocircle_") ||
    (first === "cocircle" && second === "web") ||
    (first === "crate" && command.name === "command" && !["command", "project_file"].includes(second));
  return descendants(command).flatMap(({ file, paths }) =>
    paths.filter(isPrivate).map((path) => `${file} uses ${path.join("::")}, which is not the public library`),
  );
}

/**
 * @param {Module} library
 * @returns {string[]}
 */
function pageFaults(library) {
  const layers = PAGE_LAYERS.map((name) => library.children.get("web")?.children.get(name));
  const missing = PAGE_LAYERS.filter((_, index) => !layers[index]);
  const upward = dependencies(library).filter(
    ({ from, to }) => layers.includes(from) && layers.indexOf(to) > layers.indexOf(from),
  );
  return [
    ...missing.map((name) => `src/web has no module ${name}`),
    ...upward.map(({ from, to, where }) => `${where}, but ${from.name} lies below ${to.name}`),
  ];
}

/**
 * All that is wrong with the workspace in `folder`.
 * @param {string} folder
 * @returns {string[]}
 */
export function faults(folder) {
  /** @type {(file: string) => Module} */
  const readCrate = (file) => readModule("crate", join(folder, file), dirname(join(folder, file)));
  const inner = readdirSync(join(folder, "crates")).map((name) => `crates/${name}/src/lib.rs`);
  const library = readCrate("src/lib.rs");
  const command = readCrate(COMMAND);
  const crates = [library, command, ...inner.filter((file) => existsSync(join(folder, file))).map(readCrate)];
  const fronts = [command, library.children.get("command") ?? []].flat();
  return [...crates.map(dependencies).flatMap(cycles), ...fronts.flatMap(privateUses), ...pageFaults(library)];
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const found = faults(process.argv[2] ?? ".");
  for (const fault of found) console.error(fault);
  process.exitCode = found.length > 0 ? 1 : 0;
}
