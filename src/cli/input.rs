//! The file of points, and the flags that correct how it is read.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};

use cocircle::io::{self as import, Dataset, ImportError, Layout, ReadOptions, Separator, Units};

use super::Failure;
use super::output::note;

const HEADING: &str = "Reading the file (each is guessed unless given)";
/// Smaller files are read before a bar could be seen.
const BYTES_FOR_A_BAR: usize = 16 << 20;
const SKIPPED_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Input {
    /// Delimited text, xlsx, GeoJSON, JSON, KML, KMZ or GPX; - is standard input
    file: PathBuf,
    /// The coordinate columns in the layout's order, by heading or by number from 1
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, help_heading = HEADING)]
    columns: Option<String>,
    /// What the coordinate columns hold
    #[arg(long, help_heading = HEADING, value_parser = choice(Layout::ALL, Layout::flag, Layout::label))]
    layout: Option<Layout>,
    /// The unit of angles that carry none
    #[arg(long, help_heading = HEADING, value_parser = choice(Units::ALL, Units::flag, Units::label))]
    units: Option<Units>,
    /// The column of names; '' for none
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true, help_heading = HEADING)]
    name: Option<String>,
    /// A workbook's sheet or an archive's file; in a map: points, vertices or all
    #[arg(long, allow_hyphen_values = true, help_heading = HEADING)]
    sheet: Option<String>,
    /// What parts the cells
    #[arg(long, help_heading = HEADING)]
    #[arg(value_parser = choice(Separator::ALL, Separator::flag, Separator::label))]
    separator: Option<Separator>,
    /// The line of the headings; 0 for none
    #[arg(long, value_name = "N", help_heading = HEADING)]
    header_line: Option<u32>,
    /// The text's encoding, such as windows-1250 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    encoding: Option<String>,
    /// The direction in which longitudes grow
    #[arg(long, value_name = "SIDE", value_parser = ["east", "west"], help_heading = HEADING)]
    positive: Option<String>,
    /// What the hemisphere letter O means: east (Ost) or west (Oeste, Ouest)
    #[arg(long, value_name = "SIDE", value_parser = ["east", "west"], help_heading = HEADING)]
    letter_o: Option<String>,
    /// The direction in which latitudes grow
    #[arg(long, value_name = "SIDE", value_parser = ["north", "south"], help_heading = HEADING)]
    lat_positive: Option<String>,
    /// What to do with last rows named Total, Mean or the like that have a position
    #[arg(long, value_name = "ACTION", value_parser = ["keep", "skip"], help_heading = HEADING)]
    totals: Option<String>,
}

/// Takes one of `all` by its flag, or by the short form that people try first.
fn choice<T: Copy + Send + Sync>(
    all: &'static [T],
    flag: fn(T) -> &'static str,
    label: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    const SHORT: [(&str, &str); 8] = [
        ("comma", ","),
        ("semicolon", ";"),
        ("tab", "\t"),
        ("tab", r"\t"),
        ("pipe", "|"),
        ("space", " "),
        ("degrees", "deg"),
        ("radians", "rad"),
    ];
    let possible = move |&value: &T| {
        let short = SHORT.iter().filter(|(long, _)| *long == flag(value)).map(|(_, short)| *short);
        PossibleValue::new(flag(value)).aliases(short).help(label(value))
    };
    PossibleValuesParser::new(all.iter().map(possible)).try_map(move |text| {
        all.iter().copied().find(|value| possible(value).matches(&text, false)).ok_or("unknown")
    })
}

/// Splits at commas; a backslash keeps the character after it.
fn split_list(list: &str) -> Vec<String> {
    let (mut items, mut item, mut characters) = (Vec::new(), String::new(), list.chars());
    while let Some(character) = characters.next() {
        match character {
            ',' => items.push(std::mem::take(&mut item)),
            '\\' => item.extend(characters.next()),
            _ => item.push(character),
        }
    }
    items.push(item);
    items
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The file as messages name it.
pub fn place(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error| Failure::input(format!("cannot read {}: {error}", place(path)));
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin().lock())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        import::check_size(size)
            .map_err(|error| Failure::input(format!("{}: {error}", place(path))))?;
        bytes.reserve_exact(size as usize);
        Box::new(file)
    };
    // A pipe has no size, so read one byte too many and let the importer refuse it.
    source.take(import::MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

impl Input {
    /// Reads the points, and writes how, the notes and the first skipped rows to standard error.
    pub fn load(&self) -> Result<Dataset, Failure> {
        let bytes = read_file(&self.file)?;
        let bar = if bytes.len() < BYTES_FOR_A_BAR {
            ProgressBar::hidden()
        } else {
            ProgressBar::new(100)
        };
        if let Ok(style) = ProgressStyle::with_template("reading {wide_bar} {percent}%") {
            bar.set_style(style);
        }
        let progress = |share: f64| bar.set_position((share * 100.0) as u64);
        let result = Dataset::from_bytes_with(bytes, &self.options(), progress);
        bar.finish_and_clear();
        let dataset = result.map_err(|error| self.refusal(&error))?;
        note("read", dataset.summary());
        dataset.notes().iter().for_each(|text| note("note", text));
        for row in dataset.skipped().iter().take(SKIPPED_SHOWN) {
            note("skipped", &format!("line {}: {}", row.line, row.reason));
        }
        if dataset.skipped_count() > SKIPPED_SHOWN {
            let more = dataset.skipped_count() - SKIPPED_SHOWN;
            note("skipped", &format!("{more} more; `cocircle points --format json` lists them"));
        }
        Ok(dataset)
    }

    fn options(&self) -> ReadOptions {
        let is_west = |side: &Option<String>| side.as_ref().map(|side| side == "west");
        ReadOptions {
            sheet: self.sheet.clone(),
            encoding: self.encoding.clone(),
            separator: self.separator,
            header_line: self.header_line,
            layout: self.layout,
            columns: self.columns.as_deref().map(split_list),
            units: self.units,
            west_positive: is_west(&self.positive),
            o_is_west: is_west(&self.letter_o),
            name: self.name.clone(),
            south_positive: self.lat_positive.as_ref().map(|side| side == "south"),
            keep_totals: self.totals.as_ref().map(|action| action == "keep"),
        }
    }

    fn refusal(&self, error: &ImportError) -> Failure {
        use import::Problem::*;
        let message = format!("{}: {error}", place(&self.file));
        match error.problem {
            ColumnCount { .. } | SameColumn(_) | Encoding(_) => Failure::Usage(message),
            NoCoordinates(_) => Failure::Input(format!("{message} with --columns LAT,LON")),
            NoPositions { .. } => {
                Failure::Input(format!("{message} (--columns, --layout, --units)"))
            }
            _ => Failure::Input(message),
        }
    }
}
