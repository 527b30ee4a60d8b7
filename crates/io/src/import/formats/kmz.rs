//! KML files that link to others in the same archive, as GDAL's and some apps' KMZ do.

use std::collections::{BTreeMap, BTreeSet};

use super::decode::decode;
use super::kml;
use super::options::FormatOptions;
use super::unzip::{Archive, unzip};
use crate::import::note::Note;
use crate::import::raw_table::RawTable;
use crate::import::{ImportErrorKind, MAX_BYTES};

/// Reads the file `first` and all that its links reach as one map, and counts those files.
/// `None` if it links to no KML in the archive.
pub fn read_linked(
    archive: &mut Archive,
    names: &[String],
    first: usize,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Option<(RawTable, usize)>, ImportErrorKind> {
    let is_kml = |name: &str| name.to_lowercase().ends_with(".kml");
    if !is_kml(&names[first]) {
        return Ok(None);
    }
    let entries = names.iter().enumerate().filter(|(_, name)| is_kml(name));
    let indices: BTreeMap<String, usize> =
        entries.map(|(index, name)| (resolved("", name), index)).collect();
    let mut waiting = vec![first];
    let mut seen = BTreeSet::from([first]);
    let mut room = MAX_BYTES;
    let mut documents = Vec::new();
    let mut unfollowed = Vec::new();
    let mut notes: Vec<Note> = Vec::new();
    while let Some(index) = waiting.pop() {
        let mut content = Vec::new();
        room -= unzip(archive, index, room, &mut content)?;
        let decoded = decode(content, options.encoding.as_deref())?;
        let mut linked = Vec::new();
        for link in kml::links(&decoded.text)? {
            let find = |link: &str| indices.get(&resolved(&names[index], link));
            let from_root = || indices.get(&resolved("", &link));
            match find(&link).or_else(|| find(&percent_decoded(&link))).or_else(from_root) {
                Some(&target) => linked.extend(seen.insert(target).then_some(target)),
                None => unfollowed.push(link),
            }
        }
        waiting.extend(linked.into_iter().rev());
        documents.push(decoded.text);
        notes.extend(decoded.note);
    }
    if documents.len() == 1 {
        return Ok(None);
    }
    let mut raw = kml::read(&documents, &unfollowed, options, progress)?;
    notes.sort_by_key(Note::to_string);
    notes.dedup();
    raw.notes.extend(notes);
    Ok(Some((raw, documents.len())))
}

/// The path in the archive, in lower case, that `link` means in the file `from`.
fn resolved(from: &str, link: &str) -> String {
    let mut path: Vec<&str> = from.split(['/', '\\']).collect();
    path.pop();
    for part in link.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if !path.is_empty() => drop(path.pop()),
            _ => path.push(part),
        }
    }
    path.join("/").to_lowercase()
}

fn percent_decoded(link: &str) -> String {
    let mut parts = link.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part.bytes().skip(2))),
            None => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into()
}
