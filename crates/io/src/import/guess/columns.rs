//! Which columns hold the coordinates, by their headings or by the user's choice.

use super::frame::Frame;
use super::heading::Heading;
use super::values;
use super::words::{Role, Unit};
use crate::import::notation::{DecimalMark, angle, number, positions};
use crate::import::report::counted;
use crate::import::table::Row;
use crate::import::{Layout, Problem, ReadOptions};

/// How many columns of one role are paired up. It keeps very wide tables quick.
const RIVALS: usize = 8;

/// What speaks for a choice of columns, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub enum Evidence {
    Range,
    Notation,
    OneHeading,
    Headings,
    Given,
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub layout: Layout,
    /// In the order of the layout's roles.
    pub columns: Vec<usize>,
    pub evidence: Evidence,
    /// Smaller is likelier: the place in `KINDS`, then how loosely the headings match.
    pub rank: (usize, usize),
}

/// The sets of roles that give a position, likeliest first.
const KINDS: [(Layout, &[Role]); 10] = [
    (Layout::LatLon, &[Role::Lat, Role::Lon]),
    (Layout::RaDec, &[Role::Ra, Role::Dec]),
    (Layout::LatLonCell, &[Role::Position]),
    (Layout::ThetaPhi, &[Role::Theta, Role::Phi]),
    (Layout::ThetaPhi, &[Role::Theta, Role::Lon]),
    (Layout::LatLon, &[Role::Phi, Role::Lambda]),
    (Layout::Xyz, &[Role::X, Role::Y, Role::Z]),
    (Layout::LatLon, &[Role::Y, Role::X]),
    (Layout::LatLon, &[Role::B, Role::L]),
    (Layout::RaDec, &[Role::Alpha, Role::Delta]),
];

impl Choice {
    pub fn new(layout: Layout, columns: Vec<usize>, evidence: Evidence) -> Self {
        Self { layout, columns, evidence, rank: (0, 0) }
    }

    /// Whether the row has something like coordinates in these columns, of whatever size.
    pub fn reads(&self, row: Row) -> bool {
        match self.columns[..] {
            [column] => positions(row.cell(column)).is_some(),
            _ => self.columns.iter().all(|&column| is_numeric(row.cell(column))),
        }
    }

    /// Whether it reads at least half of the rows that have digits in its columns.
    pub fn fits(&self, rows: &[Row]) -> bool {
        let has_digit = |cell: &str| cell.bytes().any(|byte| byte.is_ascii_digit());
        let filled = rows.iter().filter(|row| self.columns.iter().any(|&c| has_digit(row.cell(c))));
        let read = filled.clone().filter(|&&row| self.reads(row)).count();
        read > 0 && 2 * read >= filled.count()
    }
}

pub fn is_numeric(cell: &str) -> bool {
    angle(cell).is_ok() || cell.len() < 30 && number(cell, DecimalMark::Point).is_some()
}

/// Every set of columns that the headings offer, likeliest first.
pub fn by_headings(headings: &[Heading]) -> Vec<Choice> {
    let mut choices = Vec::new();
    for (kind, (layout, roles)) in KINDS.into_iter().enumerate() {
        let holders = |role| {
            let mut all: Vec<usize> =
                (0..headings.len()).filter(|&c| headings[c].role == Some(role)).collect();
            all.sort_by_key(|&column| looseness(&headings[column]));
            all.truncate(RIVALS);
            all
        };
        let rivals: Vec<Vec<usize>> = roles.iter().map(|&role| holders(role)).collect();
        for (turn, &first) in rivals[0].iter().enumerate() {
            // `pickup_lat` goes with `pickup_lon`, and the second `lat` with the second `lon`.
            let lead = &headings[first];
            let partner = |columns: &Vec<usize>| {
                let distance = |&(place, &column): &(usize, &usize)| {
                    let other = &headings[column];
                    (other.others != lead.others, other.is_sky != lead.is_sky, place.abs_diff(turn))
                };
                columns.iter().enumerate().min_by_key(distance).map(|(_, &column)| column)
            };
            let partners = rivals[1..].iter().map(partner);
            let Some(columns) =
                [Some(first)].into_iter().chain(partners).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            // A letter such as x means an axis only where all headings are built alike.
            let alike = columns.iter().all(|&column| headings[column].others == lead.others);
            if kind > 1 && !alike {
                continue;
            }
            let loose = columns.iter().map(|&column| looseness(&headings[column])).sum::<usize>();
            let evidence = if roles.len() == 1 { Evidence::OneHeading } else { Evidence::Headings };
            // Galactic and ecliptic coordinates yield to RA and Dec.
            let rank = if kind == 0 && lead.is_sky { (2, loose) } else { (kind, loose) };
            choices.push(Choice { layout: lead.order.unwrap_or(layout), columns, evidence, rank });
        }
    }
    choices.sort_by_key(|choice| choice.rank);
    choices.extend(run_together(headings));
    choices
}

/// `INTPTLAT` beside `INTPTLONG`: an unknown word counts where another differs from it only so.
fn run_together(headings: &[Heading]) -> Vec<Choice> {
    let stems = |endings: &'static [&str]| {
        let words = (headings.iter().enumerate())
            .filter_map(|(column, heading)| Some((column, heading.others.last()?)));
        let stem =
            move |word: &str| endings.iter().find_map(|end| Some(word.strip_suffix(end)?.len()));
        words.filter_map(move |(column, word)| Some((column, &word[..stem(word)?]))).take(RIVALS)
    };
    let pairs = stems(&["lat"]).filter_map(|(lat, stem)| {
        let (lon, _) = stems(&["lon", "long", "lng"]).find(|&(_, other)| other == stem)?;
        // Only a loose match, so that numbers must bear it out.
        Some(Choice {
            rank: (0, 4),
            ..Choice::new(Layout::LatLon, vec![lat, lon], Evidence::Headings)
        })
    });
    pairs.collect()
}

fn looseness(heading: &Heading) -> usize {
    let is_part = matches!(heading.unit, Some(Unit::Minutes | Unit::Seconds));
    2 * heading.others.len() + usize::from(is_part) + usize::from(heading.is_side)
}

/// The choices worth trying, best first.
pub fn choices(frame: &Frame, options: &ReadOptions) -> Result<Vec<Choice>, Problem> {
    if let Some(wanted) = &options.columns {
        return given(frame, wanted, options.layout).map(|choice| vec![choice]);
    }
    let (mut choices, unfit): (Vec<_>, Vec<_>) =
        by_headings(&frame.headings).into_iter().partition(|choice| choice.fits(&frame.sample));
    if choices.is_empty() {
        choices.extend(values::choice(frame, options.layout));
    }
    // Plain headings over broken cells still lead to the most useful refusal.
    choices.extend(unfit.into_iter().find(|choice| choice.rank.0 < 2 && choice.rank.1 < 2));
    if let Some(layout) = options.layout {
        choices.retain(|choice| choice.columns.len() == layout.roles().len());
        choices.sort_by_key(|choice| choice.layout != layout);
        if choices.is_empty() {
            choices.extend(values::choice(frame, Some(layout)));
        }
        choices.iter_mut().for_each(|choice| choice.layout = layout);
    }
    Ok(choices)
}

fn given(frame: &Frame, wanted: &[String], layout: Option<Layout>) -> Result<Choice, Problem> {
    let columns: Vec<usize> =
        wanted.iter().map(|name| frame.column(name)).collect::<Result<_, _>>()?;
    let roles: Vec<_> = columns.iter().map(|&column| frame.headings[column].role).collect();
    let layout = layout.unwrap_or(match roles[..] {
        [_] => frame.headings[columns[0]].order.unwrap_or(Layout::LatLonCell),
        [Some(Role::Ra | Role::Alpha), _] => Layout::RaDec,
        [Some(Role::Theta), _] => Layout::ThetaPhi,
        [_, _, _] => Layout::Xyz,
        _ => Layout::LatLon,
    });
    if columns.len() != layout.roles().len() {
        let needed = counted(layout.roles().len(), "column");
        return Err(Problem::ColumnCount {
            needed,
            roles: layout.roles().join(", "),
            given: columns.len(),
        });
    }
    match (1..columns.len()).find(|&index| columns[..index].contains(&columns[index])) {
        Some(index) => Err(Problem::SameColumn(wanted[index].clone())),
        None => Ok(Choice::new(layout, columns, Evidence::Given)),
    }
}
