//! Many short texts in one allocation.

use serde::{Deserialize, Serialize};

/// The points' names, by index.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Names {
    text: String,
    /// Where each name ends, in four little-endian bytes, which reach a worker as one buffer.
    #[serde(with = "serde_bytes")]
    ends: Vec<u8>,
}

impl Names {
    /// The name of a point; empty where it has none.
    pub fn get(&self, index: usize) -> &str {
        let (ends, _) = self.ends.as_chunks();
        let end = |index: usize| ends.get(index).map(|&end| u32::from_le_bytes(end) as usize);
        let start = index.checked_sub(1).map_or(Some(0), end);
        start.zip(end(index)).and_then(|(start, end)| self.text.get(start..end)).unwrap_or("")
    }

    /// Whether no point has a name.
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The indices of the first `count` points whose name is `wanted`, whatever the case; where there
    /// are none, those whose name contains it. The page takes `lowercase` from the browser, which spares
    /// it the download of Unicode's tables.
    pub fn find_by_name(
        &self,
        count: usize,
        wanted: &str,
        lowercase: fn(&str) -> String,
    ) -> Vec<usize> {
        let wanted = lowercase(wanted.trim());
        let mut equal = Vec::new();
        let mut containing = Vec::new();
        for index in (0..count).filter(|_| !wanted.is_empty()) {
            let name = lowercase(self.get(index));
            if name == wanted {
                equal.push(index);
            } else if name.contains(&wanted) {
                containing.push(index);
            }
        }
        if equal.is_empty() { containing } else { equal }
    }
}

impl<'a> FromIterator<&'a str> for Names {
    fn from_iter<I: IntoIterator<Item = &'a str>>(names: I) -> Self {
        let names = names.into_iter();
        let mut all =
            Self { text: String::new(), ends: Vec::with_capacity(4 * names.size_hint().0) };
        for name in names {
            all.text.push_str(name);
            all.ends.extend((all.text.len() as u32).to_le_bytes());
        }
        if all.text.is_empty() { Self::default() } else { all }
    }
}
