//! Flags from the options of a function call.

use serde_json::{Map, Value};

use crate::command::context::{Source, Supply};
use crate::command::failure::Failure;

/// The file name of a region that was given as GeoJSON.
const REGION: &str = "the region";

/// The flags of a JSON object, and the file that `within` holds, if it does.
pub fn flags(options: &str) -> Result<(Vec<String>, Option<Supply>), Failure> {
    let options: Map<String, Value> = serde_json::from_str(options)
        .map_err(|error| Failure::usage(format!("the options are no JSON object: {error}")))?;
    let mut flags = Vec::new();
    let mut region = None;
    for (key, value) in options {
        let name = hyphenated(&key);
        match (name.as_str(), value) {
            ("axial", Value::Bool(false)) => flags.push("--no-axial".into()),
            (_, Value::Null | Value::Bool(false)) => {}
            (_, Value::Bool(true)) => flags.push(format!("--{name}")),
            ("within", geojson @ Value::Object(_)) => {
                flags.push(format!("--within={REGION}"));
                region = Some((REGION.into(), Source::Bytes(geojson.to_string().into())));
            }
            ("where", Value::Array(conditions)) => {
                flags.extend(
                    conditions.iter().map(|condition| format!("--where={}", text(condition))),
                );
            }
            (_, Value::Array(parts)) => {
                let escaped = |part| text(part).replace('\\', r"\\").replace(',', r"\,");
                flags.push(format!(
                    "--{name}={}",
                    Vec::from_iter(parts.iter().map(escaped)).join(",")
                ));
            }
            (_, value) => flags.push(format!("--{name}={}", text(&value))),
        }
    }
    // A result can be drawn whatever else it is written as.
    if flags.iter().any(|flag| flag.starts_with("--projection=")) {
        flags.push("--format=svg".into());
    }
    Ok((flags, region))
}

fn hyphenated(key: &str) -> String {
    let mut name = String::new();
    for letter in key.chars() {
        if letter == '_' || letter.is_ascii_uppercase() {
            name.push('-');
        }
        name.extend((letter != '_').then(|| letter.to_ascii_lowercase()));
    }
    name
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}
