//! JSON: records in an array, one to a line, in columns, or wrapped in other objects.

use serde_json::value::RawValue;

use super::crs::check_crs;
use super::json_groups::{self, Group};
use super::lines::{LineCounter, lines};
use super::options::FormatOptions;
use super::raw_json::{children, holds_containers, is_container, members, prepare, text};
use super::records::{Records, flatten};
use super::{geojson, map};
use crate::import::quoting::listed;
use crate::import::raw_table::RawTable;
use crate::import::table::RowKind;
use crate::import::{ImportErrorKind, MAX_CELLS, MAX_COLUMNS, MAX_POINTS};

/// Where a document keeps its records.
#[derive(Clone, Copy)]
enum Shape<'a> {
    /// Values one after the other, each perhaps on its own line.
    Sequence {
        by_line: bool,
    },
    /// The children of an array or an object.
    Within(&'a str),
    /// The children of several arrays.
    Groups(&'a [Group<'a>]),
    /// An object with an array, or an object, for each column.
    Columns(&'a str),
    Single(&'a str),
}

/// Whether text that starts with a bracket goes on as JSON does, and not as `[deg],[deg]`.
pub fn is_json(start: &str) -> bool {
    let is_remark = |line: &&str| line.trim().is_empty() || line.starts_with("//");
    let remarks: usize = start.split_inclusive('\n').take_while(is_remark).map(str::len).sum();
    let Some(rest) = start[remarks..].trim_start_matches('\u{1e}').strip_prefix(['[', '{']) else {
        return false;
    };
    let rest = rest.trim_start();
    let goes_on = rest.starts_with(|c: char| "[]{}\"'-/".contains(c) || c.is_ascii_digit());
    goes_on || rest.is_empty() || rest.starts_with("null")
}

pub fn read(
    json: &str,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let json = &*prepare(json)?;
    let mut values = serde_json::Deserializer::from_str(json).into_iter::<&RawValue>();
    let first = values
        .next()
        .ok_or(ImportErrorKind::Empty)?
        .map_err(|error| ImportErrorKind::damaged("JSON", error))?
        .get();
    let rest = json[values.byte_offset()..].trim();
    let headers = if first.starts_with('{') { headers(first)? } else { Vec::new() };
    let groups;
    let (shape, is_map) = if rest.is_empty() {
        let mut shape = shape(first)?;
        let trial = |holder: &str| Ok(options.scorer.score(first_records(holder, &headers)?));
        let is_settled = match shape {
            Shape::Columns(_) => true,
            // Records by name may each have arrays of their own.
            Shape::Within(object) if object.starts_with('{') => trial(object)?.points > 0,
            _ => geojson::is_geojson(first)?,
        };
        if !is_settled {
            groups = json_groups::with_positions(first, &trial)?;
            match &groups[..] {
                [] => {}
                [only] => shape = Shape::Within(only.records),
                several => shape = Shape::Groups(several),
            }
        }
        let mut probe =
            if let Shape::Within(_) | Shape::Groups(_) = shape { None } else { Some(first) };
        each(json, shape, &mut |_, record, _| {
            probe = probe.or(record.ok().filter(|&record| record != "null"));
            Ok(())
        })?;
        (shape, geojson::is_geojson(probe.unwrap_or_default())?)
    } else {
        (
            Shape::Sequence {
                by_line: !first.contains('\n') && lines(json.trim()).nth(1).is_some(),
            },
            geojson::is_geojson(first)?,
        )
    };
    let mut report = |offset: usize| progress(offset as f64 / json.len() as f64);
    if is_map {
        match shape {
            Shape::Sequence { .. } => {
                each(json, shape, &mut |_, record, _| record.map_or(Ok(()), check_crs))?;
            }
            _ => check_crs(first)?,
        }
        return map::read("GeoJSON", options, |map| {
            let mut lines = LineCounter::new(json);
            each(json, shape, &mut |_, record, offset| {
                report(offset);
                match record {
                    Ok(record) => geojson::add(record, map, &mut lines),
                    Err(reason) => map.records.reject(lines.at(offset), &reason),
                }
            })
        });
    }
    let mut records = Records::default();
    let mut lines = LineCounter::new(json);
    if let Shape::Columns(object) = shape {
        return transposed(object, lines.of(object));
    }
    let is_grouped = matches!(shape, Shape::Groups(_));
    each(json, shape, &mut |key, record, offset| {
        report(offset);
        let line = lines.at(offset);
        let record = match record {
            Ok(record) => record,
            Err(reason) => return records.reject(line, &reason),
        };
        let is_keyed = !key.is_empty() && !is_grouped;
        if is_keyed {
            records.set("key", key);
        }
        add(record, &headers, is_keyed, &mut records)?;
        if is_grouped && record.starts_with('{') {
            records.set_extra("array", key);
        }
        records.close(line)
    })?;
    let mut raw = records.into_raw_table("JSON")?;
    if let Shape::Groups(groups) = shape {
        let paths = listed(groups.iter().map(|group| group.path.clone()));
        raw.remarks.push(format!("records from the arrays {paths}"));
    }
    Ok(raw)
}

/// The top of an array or an object as a table, for a trial.
fn first_records(holder: &str, headers: &[String]) -> Result<RawTable, ImportErrorKind> {
    const MAX_TRIAL_RECORDS: usize = 300;
    let mut records = Records::default();
    children(holder, &mut |key, record| {
        if records.table.len() < MAX_TRIAL_RECORDS {
            add(record, headers, !key.is_empty(), &mut records)?;
            records.close(1)?;
        }
        Ok(())
    })?;
    records.into_raw_table("JSON")
}

/// Takes a record's key, the record or why there is none, and its offset in the text.
type Take<'a, 'b> =
    &'b mut dyn FnMut(&str, Result<&'a str, String>, usize) -> Result<(), ImportErrorKind>;

fn each<'a>(json: &'a str, shape: Shape<'a>, take: Take<'a, '_>) -> Result<(), ImportErrorKind> {
    let offset = |part: &str| part.as_ptr().addr() - json.as_ptr().addr();
    match shape {
        Shape::Columns(_) => Ok(()),
        Shape::Single(record) => take("", Ok(record), offset(record)),
        Shape::Within(holder) => {
            children(holder, &mut |key, record| take(key, Ok(record), offset(record)))
        }
        Shape::Groups(groups) => groups.iter().try_for_each(|Group { path, records, .. }| {
            children(records, &mut |_, record| take(path, Ok(record), offset(record)))
        }),
        Shape::Sequence { by_line: true } => {
            lines(json).filter(|line| !line.trim().is_empty()).try_for_each(|line| {
                let record =
                    serde_json::from_str::<&RawValue>(line.trim_end().trim_end_matches(','));
                let reason = |error: serde_json::Error| {
                    format!("it is not valid JSON at column {}", error.column())
                };
                take("", record.map(RawValue::get).map_err(reason), offset(line))
            })
        }
        Shape::Sequence { by_line: false } => serde_json::Deserializer::from_str(json)
            .into_iter::<&RawValue>()
            .try_for_each(|record| {
                let record = record.map_err(|error| ImportErrorKind::damaged("JSON", error))?.get();
                take("", Ok(record), offset(record))
            }),
    }
}

fn shape(value: &str) -> Result<Shape<'_>, ImportErrorKind> {
    if value.starts_with('[') {
        return Ok(Shape::Within(value));
    }
    let [kind, features] = members(value, ["type", "features"])?;
    match (kind, features) {
        (Some("\"Topology\""), _) => return Err(ImportErrorKind::Unsupported("TopoJSON".into())),
        (Some("\"FeatureCollection\""), Some(features)) => return Ok(Shape::Within(features)),
        _ if geojson::is_geojson(value)? => return Ok(Shape::Single(value)),
        _ => {}
    }
    let mut largest = "";
    let mut count = 0;
    let mut containers = 0;
    let mut columns = 0;
    let mut names_latitude = false;
    children(value, &mut |key, member| {
        count += 1;
        containers += usize::from(is_container(member));
        columns += usize::from(is_container(member) && !holds_containers(member));
        let key = key.to_lowercase();
        let is_axis =
            ["lat", "lats", "latitude", "latitudes", "y", "dec", "theta"].contains(&&*key);
        names_latitude |= is_axis && is_container(member);
        if is_container(member) && member.len() > largest.len() {
            largest = member;
        }
        Ok(())
    })?;
    Ok(if names_latitude && columns > 1 {
        Shape::Columns(value)
    } else if holds_containers(largest) {
        Shape::Within(largest)
    } else {
        match largest.starts_with('{').then(|| shape(largest)).transpose()? {
            Some(inner @ (Shape::Within(_) | Shape::Columns(_)))
                if 2 * largest.len() > value.len() =>
            {
                inner
            }
            _ if containers == count && count > 1 => Shape::Within(value),
            _ => Shape::Single(value),
        }
    })
}

/// The headings that stand apart from rows of bare values, as pandas writes them.
fn headers(object: &str) -> Result<Vec<String>, ImportErrorKind> {
    let mut headers = Vec::new();
    if let Some(list) =
        members(object, ["columns", "fields", "header"])?.into_iter().flatten().next()
    {
        children(list, &mut |_, header| {
            let header = members(header, ["name"])?[0].unwrap_or(header);
            headers.extend((headers.len() < MAX_COLUMNS).then(|| text(header).into_owned()));
            Ok(())
        })?;
    }
    Ok(headers)
}

fn add(
    record: &str,
    headers: &[String],
    is_keyed: bool,
    records: &mut Records,
) -> Result<(), ImportErrorKind> {
    if record.starts_with('{') {
        return flatten("", record, records);
    }
    if is_keyed {
        records.set("position", &text(record));
    } else if !record.starts_with('[') {
        records.set_column(0, &text(record));
    } else {
        let mut column = 0;
        children(record, &mut |_, value| {
            match headers.get(column) {
                Some(header) => records.set(header, &text(value)),
                None if column < MAX_COLUMNS => records.set_column(column, &text(value)),
                None => return Err(ImportErrorKind::TooManyCells),
            }
            column += 1;
            Ok(())
        })?;
    }
    Ok(())
}

fn transposed(object: &str, line: u32) -> Result<RawTable, ImportErrorKind> {
    let mut keys = Vec::new();
    let mut columns = Vec::new();
    let mut cells = 0;
    children(object, &mut |key, column| {
        let mut values = Vec::new();
        children(column, &mut |_, value| {
            values.push(value);
            if values.len() > MAX_POINTS { Err(ImportErrorKind::TooManyPoints) } else { Ok(()) }
        })?;
        cells += values.len();
        if cells > MAX_CELLS || keys.len() > MAX_COLUMNS {
            return Err(ImportErrorKind::TooManyCells);
        }
        if !values.is_empty() {
            keys.push(key.to_string());
            columns.push(values);
        }
        Ok(())
    })?;
    let mut raw = RawTable { format: "JSON".into(), keys: Some(keys), ..RawTable::default() };
    for index in 0..columns.iter().map(Vec::len).max().unwrap_or(0) {
        while columns.pop_if(|values| values.len() <= index).is_some() {}
        let cells =
            columns.iter().map(|values| values.get(index).map_or("".into(), |value| text(value)));
        raw.table.push_row(line, RowKind::Data, cells)?;
    }
    Ok(raw)
}
