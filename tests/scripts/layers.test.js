import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { faults } from "../../scripts/layers.js";

const SOUND = {
  "src/lib.rs": "mod web;",
  "src/web/mod.rs": "mod model; mod store; mod runtime; mod views; mod tabs;",
  "src/web/model.rs": "",
  "src/web/store.rs": "use super::model::Camera;",
  "src/web/runtime.rs": "",
  "src/web/views.rs": "",
  "src/web/tabs.rs": "use crate::web::{store, views::Card};",
  "src/cli/main.rs": "use cocircle::{Point, io::Dataset};",
  "crates/one/src/lib.rs": "mod a; mod b; mod c; pub use a::A as Renamed; pub use c::*;",
  "crates/one/src/a.rs": "use crate::b::B; pub struct A;",
  "crates/one/src/b/mod.rs": "mod x; mod y; pub struct B; pub use x::X;",
  "crates/one/src/b/x.rs": "use super::{B, y::Y}; pub struct X;",
  "crates/one/src/b/y.rs": "pub struct Y;",
  "crates/one/src/c.rs": "use crate::Renamed; pub struct C;",
};

/** @type {(context: import("node:test").TestContext, changes: Record<string, string>) => string} */
function workspace(context, changes) {
  const folder = mkdtempSync(join(tmpdir(), "layers-"));
  context.after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries({ ...SOUND, ...changes })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

test("a cycle is found however the module is named", (context) => {
  const ways = {
    "use crate::a::A;": "a → b → a",
    "use crate::{b::{self}, a::{A as Other}};": "a → b → a",
    "use super::super::a::*;": "a → b → a",
    "use crate::Renamed;": "a → b → a",
    "fn f(_: &'static str) -> char { crate::a::f('\"'); '\"' }": "a → b → a",
    'struct S(#[serde(with = "crate::a")] u8);': "a → b → a",
    "mod inline { use super::super::super::a; }": "a → b → a",
    "#[cfg(test)] mod tests {} #[cfg(not(test))] use crate::a;": "a → b → a",
    "use crate::C;": "a → b → c → a",
    "use super::X;": "x → y → x",
  };
  for (const [code, cycle] of Object.entries(ways)) {
    const found = faults(workspace(context, { "crates/one/src/b/y.rs": code }));
    assert.deepEqual(
      found.map((fault) => fault.split("\n")[0]),
      [`cycle: ${cycle}`],
      code,
    );
  }
});

test("comments, strings, tests and other crates make no cycle", (context) => {
  const code = `//! [crate::a::A]
    use other::a::A; /* crate::a */
    const TEXTS: [&str; 2] = ["\\" crate::a::A", r#"" crate::a::A"#];
    #[cfg(test)] mod tests { use crate::a::A; }`;
  assert.deepEqual(faults(workspace(context, { "crates/one/src/b/y.rs": code })), []);
});

test("the command may use neither an inner crate nor the page", (context) => {
  for (const code of ["use cocircle_io::import;", "fn f() { cocircle_detect::search() }", "use cocircle::{web};"]) {
    const found = faults(workspace(context, { "src/cli/main.rs": "mod flags;", "src/cli/flags.rs": code }));
    assert.match(found.join(), /flags\.rs uses .*, which is not the public library$/, code);
  }
});

test("the command's module may reach the library only by its public name", (context) => {
  const found = (code) => faults(workspace(context, { "src/lib.rs": "mod web; mod command;", "src/command.rs": code }));
  assert.deepEqual(found("use cocircle::Search; use crate::command::Flags;"), []);
  assert.match(found("use crate::search::Search;").join(), /which is not the public library$/);
});

test("a layer of the page may not use a higher one, nor go missing", (context) => {
  const upward = faults(workspace(context, { "src/web/runtime.rs": "use super::views::Card;" }));
  assert.match(upward.join(), /runtime lies below views$/);
  const missing = faults(workspace(context, { "src/web/mod.rs": "mod model; mod store; mod views; mod tabs;" }));
  assert.deepEqual(missing, ["src/web has no module runtime"]);
});

test("the script's status says whether there is a fault", (context) => {
  const status = (changes) => spawnSync(process.execPath, ["scripts/layers.js", workspace(context, changes)]).status;
  assert.equal(status({}), 0);
  assert.equal(status({ "src/web/model.rs": "use super::store;" }), 1);
});
