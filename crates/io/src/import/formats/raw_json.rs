//! Walks JSON without building a tree, which would take ten times the memory of the file.
//! A value is the slice of the text that spells it.

use std::borrow::Cow;

use serde::Deserialize;
use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::lines::LineCounter;
use crate::import::{ImportErrorKind, MAX_DEPTH};

#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

type Take<'a, 'b> = &'b mut dyn FnMut(&str, &'a str) -> Result<(), ImportErrorKind>;

struct Children<'a, 'b> {
    take: Take<'a, 'b>,
    cause: &'b mut Option<ImportErrorKind>,
}

impl<'a> Children<'a, '_> {
    fn visit<E: Error>(&mut self, key: &str, value: &'a RawValue) -> Result<(), E> {
        *self.cause = (self.take)(key, value.get()).err();
        if self.cause.is_some() { Err(E::custom("stopped")) } else { Ok(()) }
    }
}

impl<'a> Visitor<'a> for Children<'a, '_> {
    type Value = ();

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.visit("", item)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut members: A) -> Result<(), A::Error> {
        while let Some((Key(key), value)) = members.next_entry()? {
            self.visit(&key, value)?;
        }
        Ok(())
    }
}

/// Hands over each member of an object, or each item of an array with an empty key.
pub fn children<'a>(value: &'a str, take: Take<'a, '_>) -> Result<(), ImportErrorKind> {
    if !is_container(value) {
        return Ok(());
    }
    let mut cause = None;
    let outcome = serde_json::Deserializer::from_str(value)
        .deserialize_any(Children { take, cause: &mut cause });
    outcome.map_err(|error| cause.unwrap_or_else(|| ImportErrorKind::damaged("JSON", error)))
}

/// The members of an object that have these keys.
pub fn members<'a, const N: usize>(
    object: &'a str,
    keys: [&str; N],
) -> Result<[Option<&'a str>; N], ImportErrorKind> {
    let mut found = [None; N];
    children(object, &mut |key, value| {
        if let Some(index) = keys.iter().position(|&wanted| wanted == key) {
            found[index] = Some(value);
        }
        Ok(())
    })?;
    Ok(found)
}

pub fn is_container(value: &str) -> bool {
    value.starts_with(['[', '{'])
}

/// Whether an array's first item is an array or an object.
pub fn holds_containers(array: &str) -> bool {
    array.strip_prefix('[').is_some_and(|items| is_container(items.trim_start()))
}

/// A value as a cell: a string without its quotes, nothing for null, and all else as written.
pub fn text(value: &str) -> Cow<'_, str> {
    match value {
        "null" => "".into(),
        _ if value.starts_with('"') => {
            serde_json::from_str(value).map_or(value.into(), |Key(text)| text)
        }
        _ => value.into(),
    }
}

/// Refuses deep nesting, drops `//` comments, and makes null of Python's NaN and Infinity.
pub fn prepare(text: &str) -> Result<Cow<'_, str>, ImportErrorKind> {
    let bytes = text.as_bytes();
    let mut repaired = String::new();
    let mut copied = 0;
    let mut depth = 0usize;
    let mut in_string = false;
    let mut at = 0;
    while at < bytes.len() {
        match (bytes[at], in_string) {
            (b'\\', true) => at += 1,
            (b'"', _) | (b'\n', true) => in_string = !in_string,
            (b'[' | b'{', false) if depth == MAX_DEPTH => {
                return Err(ImportErrorKind::TooDeep(LineCounter::new(text).at(at)));
            }
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            (b'/', false) if bytes.get(at + 1) == Some(&b'/') => {
                repaired += &text[copied..at];
                copied = text[at..].find(['\n', '\r']).map_or(text.len(), |end| at + end);
                at = copied - 1;
            }
            (b'N' | b'I' | b'-' | 0x1e, false) => {
                // 0x1e parts the records of a GeoJSON text sequence.
                let words =
                    [("NaN", "null"), ("Infinity", "null"), ("-Infinity", "null"), ("\u{1e}", "")];
                if let Some((word, valid)) =
                    words.iter().find(|(word, _)| bytes[at..].starts_with(word.as_bytes()))
                {
                    repaired.extend([&text[copied..at], valid]);
                    copied = at + word.len();
                    at = copied - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    Ok(if copied == 0 { text.into() } else { (repaired + &text[copied..]).into() })
}
