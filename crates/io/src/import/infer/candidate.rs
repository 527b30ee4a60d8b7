//! Sets of columns that could hold the coordinates, and those that the headings offer.

use super::attitude::Part;
use super::header::ParsedHeader;
use super::words::{Role, Unit};
use crate::import::Layout;
use crate::import::notation::{azimuth, direction_parts, inclined, is_numeric, positions};
use crate::import::score::Confidence;
use crate::import::table::Row;

/// How many columns of one role are paired up. It keeps very wide tables quick.
const MAX_CANDIDATES: usize = 8;

#[derive(Clone, Debug)]
pub struct ColumnCandidate {
    pub layout: Layout,
    /// In the order of the layout's roles.
    pub columns: Vec<usize>,
    pub confidence: Confidence,
    pub rank: Rank,
    /// Whether the values speak as much for other columns, or for another meaning of these.
    pub is_contested: bool,
}

/// How likely a candidate is by its headings. Smaller is likelier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub standing: Standing,
    pub naming: Naming,
    /// How much the headings say beside the coordinates' names; see `looseness`.
    looseness: usize,
}

/// What kind of position the columns hold, likeliest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// The file declares it.
    Declared,
    #[default]
    Headed,
    /// A corner of a bounding box.
    Corner,
}

/// What the headings call the coordinates, likeliest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    #[default]
    LatLon,
    RaDec,
    /// One column for the position. Galactic and ecliptic coordinates rank here too, below RA and Dec.
    Position,
    ThetaPhi,
    ThetaLon,
    PhiLambda,
    Xyz,
    Yx,
    Bl,
    AlphaDelta,
    Direction,
}

/// Each naming, with its layout and the roles of its columns.
const NAMINGS: [(Naming, Layout, &[Role]); 10] = [
    (Naming::LatLon, Layout::LatLon, &[Role::Lat, Role::Lon]),
    (Naming::RaDec, Layout::RaDec, &[Role::Ra, Role::Dec]),
    (Naming::Position, Layout::LatLonCell, &[Role::Position]),
    (Naming::ThetaPhi, Layout::ThetaPhi, &[Role::Theta, Role::Phi]),
    (Naming::ThetaLon, Layout::ThetaPhi, &[Role::Theta, Role::Lon]),
    (Naming::PhiLambda, Layout::LatLon, &[Role::Phi, Role::Lambda]),
    (Naming::Xyz, Layout::Xyz, &[Role::X, Role::Y, Role::Z]),
    (Naming::Yx, Layout::LatLon, &[Role::Y, Role::X]),
    (Naming::Bl, Layout::LatLon, &[Role::B, Role::L]),
    (Naming::AlphaDelta, Layout::RaDec, &[Role::Alpha, Role::Delta]),
];

/// Each layout of directions, with the angles of its columns. Of a dip direction and a strike that go
/// with one dip, the first needs no rule.
pub const DIRECTIONS: [(Layout, [Part; 2]); 5] = [
    (Layout::DecInc, [Part::Declination, Part::Inclination]),
    (Layout::DipDirDip, [Part::DipDirection, Part::Dip]),
    (Layout::StrikeDip, [Part::Strike, Part::Dip]),
    (Layout::TrendPlunge, [Part::Trend, Part::Plunge]),
    (Layout::TrendPlunge, [Part::Azimuth, Part::Plunge]),
];

/// The looseness that one word of no known meaning adds to a heading.
const UNKNOWN_WORD: usize = 2;

impl Naming {
    /// Whether the words can mean nothing but coordinates.
    fn is_explicit(self) -> bool {
        matches!(self, Self::LatLon | Self::RaDec)
    }
}

impl Rank {
    /// Whether the headings name the coordinates outright, with no unknown word.
    pub fn is_plain(self) -> bool {
        self.naming.is_explicit() && self.looseness < UNKNOWN_WORD
    }
}

impl ColumnCandidate {
    pub fn new(layout: Layout, columns: Vec<usize>, confidence: Confidence) -> Self {
        Self { layout, columns, confidence, rank: Rank::default(), is_contested: false }
    }

    /// Whether the row has something like coordinates in these columns, of whatever size.
    pub fn reads(&self, row: Row) -> bool {
        let is_direction = self.layout.directions().is_some();
        match self.columns[..] {
            [column] if is_direction => direction_parts(row.cell(column), false).is_some(),
            [around, down] if is_direction => {
                azimuth(row.cell(around)).and(inclined(row.cell(down))).is_some()
            }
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

/// Every set of columns that the headings offer, likeliest first.
pub fn by_headers(parsed_headers: &[ParsedHeader]) -> Vec<ColumnCandidate> {
    let mut candidates = Vec::new();
    for (naming, layout, roles) in NAMINGS {
        let with_role = |role| {
            let mut all: Vec<usize> = (0..parsed_headers.len())
                .filter(|&c| parsed_headers[c].role == Some(role))
                .collect();
            all.sort_by_key(|&c| (!parsed_headers[c].is_declared, looseness(&parsed_headers[c])));
            all.truncate(MAX_CANDIDATES);
            all
        };
        let by_role: Vec<Vec<usize>> = roles.iter().map(|&role| with_role(role)).collect();
        for (nth, &first) in by_role[0].iter().enumerate() {
            // `pickup_lat` goes with `pickup_lon`, and the second `lat` with the second `lon`.
            let lead = &parsed_headers[first];
            let partner = |columns: &Vec<usize>| {
                let distance = |&(place, &column): &(usize, &usize)| {
                    let other = &parsed_headers[column];
                    (other.others != lead.others, other.is_sky != lead.is_sky, place.abs_diff(nth))
                };
                columns.iter().enumerate().min_by_key(distance).map(|(_, &column)| column)
            };
            let partners = by_role[1..].iter().map(partner);
            let Some(columns) =
                [Some(first)].into_iter().chain(partners).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            // A letter such as x means an axis only where all headings are built alike.
            let alike = columns.iter().all(|&column| parsed_headers[column].others == lead.others);
            if !naming.is_explicit() && !alike {
                continue;
            }
            let loose =
                columns.iter().map(|&column| looseness(&parsed_headers[column])).sum::<usize>();
            let confidence =
                if roles.len() == 1 { Confidence::OneHeading } else { Confidence::Headings };
            let is_sky = naming == Naming::LatLon && lead.is_sky;
            let rank = Rank {
                standing: standing(parsed_headers, &columns),
                naming: if is_sky { Naming::Position } else { naming },
                looseness: loose,
            };
            let layout = lead.order.unwrap_or(layout);
            candidates.push(ColumnCandidate {
                rank,
                ..ColumnCandidate::new(layout, columns, confidence)
            });
        }
    }
    candidates.sort_by_key(|candidate| candidate.rank);
    candidates.extend(run_together(parsed_headers));
    let (corners, others): (Vec<_>, Vec<_>) =
        candidates.into_iter().partition(|candidate| candidate.rank.standing == Standing::Corner);
    [others, corners].concat()
}

fn standing(parsed_headers: &[ParsedHeader], columns: &[usize]) -> Standing {
    if columns.iter().all(|&column| parsed_headers[column].is_declared) {
        Standing::Declared
    } else if columns.iter().all(|&column| is_edge(parsed_headers, column)) {
        Standing::Corner
    } else {
        Standing::Headed
    }
}

/// Whether the column is one side of a box, of which another column is the opposite side.
pub fn is_edge(parsed_headers: &[ParsedHeader], column: usize) -> bool {
    let own = &parsed_headers[column];
    own.edge.is_some_and(|edge| {
        parsed_headers
            .iter()
            .any(|other| other.role == own.role && other.edge == Some(edge.opposite()))
    })
}

/// The columns whose headings name a direction, likeliest first.
pub fn directions(parsed_headers: &[ParsedHeader], rows: &[Row]) -> Vec<ColumnCandidate> {
    let attitude = |column: usize| &parsed_headers[column].attitude;
    let headed = |parts: &[Part]| {
        let columns = (0..parsed_headers.len()).filter(|&column| attitude(column).parts == parts);
        Vec::from_iter(columns.take(MAX_CANDIDATES))
    };
    // Beside a right ascension, Dec is on the sky.
    let is_sky = parsed_headers.iter().any(|parsed| parsed.role == Some(Role::Ra));
    let mut candidates: Vec<ColumnCandidate> = Vec::new();
    for (layout, [around, down]) in DIRECTIONS.into_iter().skip(usize::from(is_sky)) {
        let firsts = headed(&[around]);
        let seconds = headed(&[down]);
        let pairs = firsts.iter().filter_map(|&first| {
            let alike = seconds.iter().find(|&&it| attitude(it).others == attitude(first).others);
            // Dec is a month too, and inc short for much.
            let is_only = layout != Layout::DecInc && firsts.len() == 1 && seconds.len() == 1;
            Some(vec![first, *alike.or(seconds.first().filter(|_| is_only))?])
        });
        let cells = [headed(&[around, down]), headed(&[down, around])].concat();
        for columns in pairs.chain(cells.into_iter().map(|column| vec![column])) {
            let looseness = UNKNOWN_WORD * attitude(columns[0]).others.len();
            let candidate = ColumnCandidate {
                rank: Rank { naming: Naming::Direction, looseness, ..Rank::default() },
                ..ColumnCandidate::new(layout, columns, Confidence::Headings)
            };
            let is_new = candidates.iter().all(|it| it.columns.last() != candidate.columns.last());
            if is_new && candidate.fits(rows) {
                candidates.push(candidate);
            }
        }
    }
    candidates.sort_by_key(|candidate| (candidate.layout != Layout::DecInc, candidate.rank));
    candidates
}

/// `INTPTLAT` beside `INTPTLONG`: an unknown word counts where another differs from it only so.
fn run_together(parsed_headers: &[ParsedHeader]) -> Vec<ColumnCandidate> {
    let stems = |endings: &'static [&str]| {
        let words = (parsed_headers.iter().enumerate())
            .filter_map(|(column, parsed)| Some((column, parsed.others.last()?)));
        let stem =
            move |word: &str| endings.iter().find_map(|end| Some(word.strip_suffix(end)?.len()));
        words
            .filter_map(move |(column, word)| Some((column, &word[..stem(word)?])))
            .take(MAX_CANDIDATES)
    };
    let pairs = stems(&["lat"]).filter_map(|(lat, stem)| {
        let (lon, _) = stems(&["lon", "long", "lng"]).find(|&(_, other)| other == stem)?;
        // Only a loose match, so that numbers must bear it out.
        Some(ColumnCandidate {
            rank: Rank {
                standing: standing(parsed_headers, &[lat, lon]),
                naming: Naming::LatLon,
                looseness: 2 * UNKNOWN_WORD,
            },
            ..ColumnCandidate::new(Layout::LatLon, vec![lat, lon], Confidence::Headings)
        })
    });
    pairs.collect()
}

fn looseness(parsed: &ParsedHeader) -> usize {
    let is_part = matches!(parsed.unit, Some(Unit::Minutes | Unit::Seconds));
    UNKNOWN_WORD * parsed.others.len() + usize::from(is_part) + usize::from(parsed.is_side)
}
