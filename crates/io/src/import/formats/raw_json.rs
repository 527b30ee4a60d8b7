//! Walks JSON without building a tree, which would take ten times the memory of the file.
//! A value is the slice of the text that spells it.

use std::borrow::Cow;

use serde::Deserialize;
use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::records::Lines;
use crate::import::{MAX_DEPTH, Problem};

#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

type Take<'a, 'b> = &'b mut dyn FnMut(&str, &'a str) -> Result<(), Problem>;

struct Children<'a, 'b> {
    take: Take<'a, 'b>,
    problem: &'b mut Option<Problem>,
}

impl<'a> Children<'a, '_> {
    fn hand_over<E: Error>(&mut self, key: &str, value: &'a RawValue) -> Result<(), E> {
        *self.problem = (self.take)(key, value.get()).err();
        if self.problem.is_some() { Err(E::custom("stopped")) } else { Ok(()) }
    }
}

impl<'a> Visitor<'a> for Children<'a, '_> {
    type Value = ();

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.hand_over("", item)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut members: A) -> Result<(), A::Error> {
        while let Some((Key(key), value)) = members.next_entry()? {
            self.hand_over(&key, value)?;
        }
        Ok(())
    }
}

/// Hands over each member of an object, or each item of an array with an empty key.
pub fn children<'a>(value: &'a str, take: Take<'a, '_>) -> Result<(), Problem> {
    if !is_container(value) {
        return Ok(());
    }
    let mut problem = None;
    let outcome = serde_json::Deserializer::from_str(value)
        .deserialize_any(Children { take, problem: &mut problem });
    outcome.map_err(|error| problem.unwrap_or_else(|| Problem::damaged("JSON", error)))
}

/// The members of an object that have these keys.
pub fn members<'a, const N: usize>(
    object: &'a str,
    keys: [&str; N],
) -> Result<[Option<&'a str>; N], Problem> {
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
pub fn prepare(text: &str) -> Result<Cow<'_, str>, Problem> {
    let (bytes, mut mended, mut copied) = (text.as_bytes(), String::new(), 0);
    let (mut depth, mut in_string, mut at) = (0usize, false, 0);
    while at < bytes.len() {
        match (bytes[at], in_string) {
            (b'\\', true) => at += 1,
            (b'"', _) | (b'\n', true) => in_string = !in_string,
            (b'[' | b'{', false) if depth == MAX_DEPTH => {
                return Err(Problem::TooDeep(Lines::new(text).at(at)));
            }
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            (b'/', false) if bytes.get(at + 1) == Some(&b'/') => {
                mended += &text[copied..at];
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
                    mended.extend([&text[copied..at], valid]);
                    copied = at + word.len();
                    at = copied - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    Ok(if copied == 0 { text.into() } else { (mended + &text[copied..]).into() })
}
