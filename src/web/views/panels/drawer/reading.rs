//! Says how a file was read, and lets the user change every guess.

use leptos::prelude::*;

use crate::web::browser::bring_into_sight;
use crate::web::model::format;
use crate::web::model::protocol::{Candidate, Report};
use crate::web::model::state::{RowChoices, UserFile};
use crate::web::runtime::Loader;
use crate::web::store::{Data, ImportPreview};
use crate::web::views::widgets::{hint, select};
use cocircle_io::import::{Layout, Preview, ReadOptions, Separator, Units};

const ENCODINGS: [&str; 10] = [
    "UTF-8",
    "UTF-16LE",
    "UTF-16BE",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "macintosh",
    "Shift_JIS",
    "GBK",
    "EUC-KR",
];
const MAX_TITLE_LINES: u32 = 30;

pub fn reading(data: Data, loader: Loader) -> AnyView {
    let content = move || {
        let import_preview = data.import_preview.get()?;
        let report = (!import_preview.refused).then(|| remarks(&data.loaded.read().report));
        let summary = if !import_preview.candidates.is_empty() {
            format!("Choose the map that shows the points of {}:", import_preview.file.name)
        } else if import_preview.refused {
            format!("{} gave no points. Say how to read it:", import_preview.file.name)
        } else {
            format::sentence(&import_preview.reading.summary)
        };
        Some(view! {
            <p>{summary}</p>
            {report.unwrap_or_else(|| candidates(loader, &import_preview))}
            <div class="guesses">{guesses(loader, &import_preview)}</div>
            {preview(&import_preview.reading)}
        })
    };
    view! {
        <div
            class="view reading stack"
            tabindex="0"
            role="group"
            aria-label="How the file was read"
        >
            {content}
        </div>
    }
    .into_any()
}

fn candidates(
    loader: Loader,
    ImportPreview { file, blob, candidates, .. }: &ImportPreview,
) -> AnyView {
    let choice = |Candidate { description, options, map }: &Candidate| {
        let file = UserFile { options: options.clone(), ..file.clone() };
        let blob = blob.clone();
        view! {
            <button on:click=move |_| loader.reread(file.clone(), blob.clone())>
                <svg aria-hidden="true" viewBox="-180 -90 360 180" inner_html=map.clone() />
                {format::sentence(description)}
            </button>
        }
        .into_any()
    };
    // On a phone they start far below the button that opened the file.
    let list = NodeRef::<leptos::html::Div>::new();
    list.on_load(|list| {
        if list.child_element_count() > 0 {
            bring_into_sight(&list);
        }
    });
    view! { <div class="candidates" node_ref=list>{candidates.iter().map(choice).collect_view()}</div> }
        .into_any()
}

fn remarks(report: &Report) -> AnyView {
    let skipped = report
        .skipped
        .iter()
        .map(|row| view! { <li>{format!("line {}: {}", row.line, row.reason)}</li> })
        .collect_view();
    let unlisted = report.skipped_count - report.skipped.len();
    view! {
        {report
            .notes
            .iter()
            .map(|note| view! { <p class="remark">{format::sentence(note)}</p> })
            .collect_view()}
        {(report.skipped_count > 0)
            .then(|| {
                view! {
                    <details open=report.skipped_count <= 3>
                        <summary>"Skipped rows"</summary>
                        <ul>{skipped}</ul>
                        {(unlisted > 0).then(|| hint(format!("And {unlisted} more.")))}
                    </details>
                }
            })}
    }
    .into_any()
}

fn preview(reading: &Preview) -> AnyView {
    let cell = |text: &String| view! { <td>{text.clone()}</td> };
    let row = |cells: &Vec<String>| view! { <tr>{cells.iter().map(cell).collect_view()}</tr> };
    view! {
        <table aria-label="The first rows">
            <thead>
                <tr>
                    {reading
                        .headings
                        .iter()
                        .map(|heading| view! { <th>{heading.clone()}</th> })
                        .collect_view()}
                </tr>
            </thead>
            <tbody>{reading.rows.iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

struct Entry {
    /// What choosing it asks for.
    options: ReadOptions,
    label: String,
    is_chosen: bool,
}

fn entry(options: ReadOptions, label: String, is_chosen: bool) -> Entry {
    Entry { options, label, is_chosen }
}

fn guesses(
    loader: Loader,
    ImportPreview { file, blob, reading, .. }: &ImportPreview,
) -> Vec<AnyView> {
    let menu = |(name, entries): (&str, Vec<Entry>)| {
        let chosen = entries.iter().position(|entry| entry.is_chosen);
        let labels =
            entries.iter().enumerate().map(|(index, entry)| (Some(index), entry.label.clone()));
        let labels = Vec::from_iter(
            chosen.is_none().then(|| (None, "Choose…".into())).into_iter().chain(labels),
        );
        let file = file.clone();
        let blob = blob.clone();
        let choose = move |index: Option<usize>| {
            if let Some(index) = index {
                // Another reading may have other headings.
                let rows = RowChoices::default();
                let options = entries[index].options.clone();
                loader.reread(UserFile { options, rows, ..file.clone() }, blob.clone());
            }
        };
        select(name, labels, move || chosen, choose).menu()
    };
    let menus =
        table_menus(&file.options, reading).into_iter().chain(column_menus(&file.options, reading));
    menus.filter(|(_, entries)| entries.len() > 1).map(menu).collect()
}

/// The choices that make another table, and so undo the choices of columns.
fn table_menus(
    given: &ReadOptions,
    Preview { sheets, guessed, .. }: &Preview,
) -> Vec<(&'static str, Vec<Entry>)> {
    let base = || {
        with_change(given.clone(), |options| {
            options.layout = None;
            options.columns = None;
            options.name = None;
        })
    };
    let sheet = |sheet: &String| {
        entry(
            with_change(ReadOptions::default(), |options| options.sheet = Some(sheet.clone())),
            sheet.clone(),
            guessed.sheet.as_ref() == Some(sheet),
        )
    };
    let encoding = |name: &&str| {
        let is_chosen = guessed.encoding.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(name));
        entry(
            with_change(base(), |options| options.encoding = Some(name.to_string())),
            name.to_string(),
            is_chosen,
        )
    };
    let separator = |&it: &Separator| {
        entry(
            with_change(base(), |options| options.separator = Some(it)),
            separator_label(it).into(),
            guessed.separator == Some(it),
        )
    };
    let header = |line: u32| {
        let label = if line == 0 { "None".into() } else { format!("Line {line}") };
        entry(
            with_change(base(), |options| options.header_line = Some(line)),
            label,
            guessed.header_line == Some(line),
        )
    };
    let last_line = guessed.header_line.map_or(0, |line| line.max(MAX_TITLE_LINES));
    vec![
        ("Sheet", sheets.iter().map(sheet).collect()),
        (
            "Encoding",
            ENCODINGS.iter().filter(|_| guessed.encoding.is_some()).map(encoding).collect(),
        ),
        (
            "Separator",
            Separator::ALL.iter().filter(|_| guessed.separator.is_some()).map(separator).collect(),
        ),
        (
            "Headings",
            (0..=MAX_TITLE_LINES.min(last_line))
                .chain((last_line > MAX_TITLE_LINES).then_some(last_line))
                .map(header)
                .collect(),
        ),
    ]
}

fn column_menus(
    given: &ReadOptions,
    Preview { headings, guessed, .. }: &Preview,
) -> Vec<(&'static str, Vec<Entry>)> {
    let index_of = |column: &String| {
        headings
            .iter()
            .position(|heading| heading == column)
            .or_else(|| column.parse::<usize>().ok()?.checked_sub(1))
    };
    let layout = given.layout.or(guessed.layout).unwrap_or(Layout::LatLon);
    let columns = Vec::from_iter(
        given
            .columns
            .iter()
            .chain(&guessed.columns)
            .next()
            .into_iter()
            .flatten()
            .filter_map(index_of),
    );
    // A role without a column takes the one after its neighbour's.
    let reading = |layout: Layout, changed: Option<(usize, usize)>| {
        let (anchor_role, anchor) = changed.unwrap_or((0, columns.first().copied().unwrap_or(0)));
        let column = |role: usize| match columns.get(role) {
            Some(&column) if role != anchor_role && column != anchor => column,
            // Two roles that would share a column swap theirs.
            Some(_) if role != anchor_role && anchor_role < columns.len() => columns[anchor_role],
            _ => (anchor + role + 2 * headings.len() - anchor_role) % headings.len().max(1),
        };
        let numbers = (0..layout.roles().len()).map(|role| (column(role) + 1).to_string());
        with_change(given.clone(), |options| {
            options.layout = Some(layout);
            // The importer knows best where the directions are, and one cell may hold both angles.
            let is_direction = layout.directions().is_some();
            options.columns = (!is_direction || changed.is_some()).then(|| numbers.collect());
            options.azimuth.take_if(|_| is_direction);
        })
    };
    let each_column = || headings.iter().cloned().enumerate();
    let role = |(role, &name): (usize, &&'static str)| {
        (
            name,
            each_column()
                .map(|(column, heading)| {
                    entry(
                        reading(layout, Some((role, column))),
                        heading,
                        columns.get(role) == Some(&column),
                    )
                })
                .collect(),
        )
    };
    let units = |&it: &Units| {
        entry(
            with_change(given.clone(), |options| options.units = Some(it)),
            units_label(it).into(),
            guessed.units.unwrap_or(Units::Degrees) == it,
        )
    };
    // The labels are those of `false` and of `true`.
    let either = |labels: [&str; 2], field: fn(&mut ReadOptions) -> &mut Option<bool>| {
        let now = *field(&mut guessed.clone());
        let alternative = |(value, label): (bool, &str)| {
            let mut options = given.clone();
            *field(&mut options) = Some(value);
            entry(options, label.into(), now == Some(value))
        };
        [false, true].into_iter().zip(labels).filter(|_| now.is_some()).map(alternative).collect()
    };
    let name_column = guessed.name.as_ref().and_then(index_of);
    let name = |(column, heading): (Option<usize>, String)| {
        entry(
            with_change(given.clone(), |options| {
                options.name =
                    Some(column.map_or(String::new(), |column| (column + 1).to_string()));
            }),
            heading,
            column == name_column,
        )
    };
    let names = [(None, "None".into())]
        .into_iter()
        .chain(each_column().map(|(column, heading)| (Some(column), heading)));

    let azimuth_column = guessed.azimuth.as_ref().and_then(index_of);
    let azimuth = |(column, heading): (Option<usize>, String)| {
        let number = column.map(|column| (column + 1).to_string());
        entry(
            with_change(given.clone(), |options| options.azimuth = number),
            heading,
            column == azimuth_column,
        )
    };
    let may_be_azimuth = |(column, _): &(Option<usize>, String)| {
        layout.directions().is_none() && column.is_none_or(|column| !columns.contains(&column))
    };

    let mut menus = vec![(
        "Coordinates",
        Layout::ALL
            .iter()
            .map(|&it| entry(reading(it, None), layout_label(it).into(), it == layout))
            .collect(),
    )];
    let is_one_cell = columns.len() == 1 && layout.directions().is_some();
    menus.extend(layout.roles().iter().enumerate().filter(|_| !is_one_cell).map(role));
    menus.extend([
        ("Azimuth", names.clone().filter(may_be_azimuth).map(azimuth).collect()),
        ("Taken as", either(["Vectors", "Axes"], |options| &mut options.axial)),
        ("Angles in", Units::ALL.iter().map(units).collect()),
        ("Positive is", either(["East", "West"], |options| &mut options.west_positive)),
        ("Latitudes grow", either(["North", "South"], |options| &mut options.south_positive)),
        ("Letter O is", either(["East", "West"], |options| &mut options.o_is_west)),
        ("Total rows", either(["Skip", "Keep"], |options| &mut options.keep_totals)),
        ("Names", names.map(name).collect()),
    ]);
    menus
}

fn with_change(mut options: ReadOptions, change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    change(&mut options);
    options
}

fn layout_label(layout: Layout) -> &'static str {
    match layout {
        Layout::LatLon => "Latitude and longitude",
        Layout::LatLonCell => "One cell, latitude first",
        Layout::LonLatCell => "One cell, longitude first",
        Layout::Xyz => "Vector x, y, z",
        Layout::ThetaPhi => "Polar angle θ and azimuth φ",
        Layout::RaDec => "Right ascension and declination",
        Layout::RaDecCell => "One cell, RA and Dec",
        Layout::DecInc => "Declination and inclination",
        Layout::TrendPlunge => "Trend and plunge",
        Layout::StrikeDip => "Strike and dip",
        Layout::DipDirDip => "Dip direction and dip",
        other => other.name(),
    }
}

fn units_label(units: Units) -> &'static str {
    match units {
        Units::Degrees => "Degrees",
        Units::Radians => "Radians",
        Units::Hours => "Hours (RA) and degrees",
        Units::DegreesE7 => "Degrees × 10⁷",
        other => other.name(),
    }
}

fn separator_label(separator: Separator) -> &'static str {
    match separator {
        Separator::Comma => "Commas",
        Separator::Semicolon => "Semicolons",
        Separator::Tab => "Tabs",
        Separator::Pipe => "Vertical bars",
        Separator::Aligned => "Two or more spaces",
        Separator::Space => "Spaces",
        other => other.name(),
    }
}
