//! What the importer assumed or left out.

use std::fmt;

use cocircle_io::import::{self, ReadOptions};

/// Something that was assumed or left out in reading. Its `Display` is a sentence without a full
/// stop.
///
/// ```
/// use cocircle::io::{Dataset, ReadOptions};
///
/// let lisbon_to_recife = "from_lat,from_lon,to_lat,to_lon\n38.77,-9.13,-8.13,-34.92";
/// let flights = Dataset::from_bytes(lisbon_to_recife, &ReadOptions::default())?;
/// let note = &flights.notes()[0];
/// assert!(note.to_string().ends_with(r#""to_lat" and "to_lon" could be chosen instead"#));
///
/// let in_my_words = note.to_string_with(|options| match &options.columns {
///     Some(columns) => format!("columns={columns:?}"),
///     None => "another option".into(),
/// });
/// assert!(in_my_words.contains(r#"(columns=["to_lat", "to_lon"])"#));
/// # Ok::<(), cocircle::io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ReadNote(pub(super) import::Note);

impl ReadNote {
    /// The sentence with its way out, for the notes that know one.
    ///
    /// `spell` gets options in which only what would change the outcome is set. It returns how your
    /// user sets that, as the command returns `--totals skip`.
    pub fn to_string_with(&self, spell: impl Fn(&ReadOptions) -> String) -> String {
        self.0.to_string_with(&spell)
    }
}

impl fmt::Display for ReadNote {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// A row without a usable position.
///
/// ```
/// use cocircle::io::{Dataset, ReadOptions};
///
/// let file = "name,lat,lon\nQuito,-0.18,-78.47\nTromsø,96.65,18.96\nPerth,-31.95,115.86";
/// let towns = Dataset::from_bytes(file, &ReadOptions::default())?;
/// let row = &towns.skipped()[0];
/// assert_eq!((row.line(), row.reason()), (3, "latitude 96.65 is outside -90 to 90"));
/// # Ok::<(), cocircle::io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SkippedRow(pub(super) import::SkippedRow);

impl SkippedRow {
    /// The line of the file, or the row of the sheet, from 1.
    pub fn line(&self) -> u32 {
        self.0.line
    }

    /// Why it was skipped, as a sentence without a full stop.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    /// The same with the option that would keep the row, if one would. `spell` is as in
    /// [`ReadNote::to_string_with`].
    pub fn reason_with(&self, spell: impl Fn(&ReadOptions) -> String) -> String {
        self.0.reason_with(&spell)
    }
}
