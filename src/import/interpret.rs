//! From a table to its points.

use super::guess::{self, Choice, Evidence, Frame, Header, Role};
use super::plan::Plan;
use super::report::{counted, excerpt};
use super::table::{Kind, Row, Table};
use super::{
    Dataset, ImportError, Layout, MAX_BYTES, MAX_POINTS, Names, Problem, ReadOptions, Reading,
    Report, Separator, Units,
};
use crate::sphere::Point;

/// How many choices of columns are tried before the first one's refusal stands.
const TRIES: usize = 4;
const PREVIEW_ROWS: usize = 8;

/// A file as a table, and what its format has already settled.
#[derive(Clone, Default)]
pub struct Source {
    pub table: Table,
    /// As in "read from an Excel workbook".
    pub format: String,
    /// The headings, where the format has keys.
    pub keys: Option<Vec<String>>,
    /// Whether the format fixes the coordinates, as the first two columns.
    pub is_map: bool,
    pub sheets: Vec<String>,
    /// The choices made so far: sheet, encoding and separator.
    pub guessed: ReadOptions,
    pub notes: Vec<String>,
}

/// The outcome of one plan.
struct Harvest {
    points: Vec<Point>,
    rows: Vec<u32>,
    report: Report,
    footers: usize,
}

impl Source {
    /// What speaks for this table holding points, and how many it gives.
    pub fn grade(self, options: &ReadOptions) -> (Option<Evidence>, usize) {
        let evidence = Header::find(&self.table, options).ok().and_then(|header| {
            let frame = Frame::new(&self.table, &header);
            let first = self.choices(&frame, options).ok()?.into_iter().next()?;
            first.fits(&frame.sample).then_some(first.evidence)
        });
        match self.interpret(options, &mut |_| ()) {
            Ok(dataset) => (Some(dataset.evidence), dataset.points.len()),
            Err(_) => (evidence.filter(|&evidence| evidence > Evidence::Range), 0),
        }
    }

    pub fn interpret(
        mut self,
        options: &ReadOptions,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Dataset, ImportError> {
        let header = match self.keys.take() {
            Some(keys) => Header::Keys(keys),
            None => Header::find(&self.table, options).map_err(|problem| {
                refusal(
                    problem,
                    self.reading(&Frame::new(&self.table, &Header::None), &Header::None),
                )
            })?,
        };
        self.mend(&header, options)?;
        let frame = Frame::new(&self.table, &header);
        let mut reading = self.reading(&frame, &header);
        let (choice, plan, mut harvest) =
            match self.harvest(&frame, options, &mut reading, progress) {
                Ok(outcome) => outcome,
                Err(problem) => return Err(refusal(problem, reading)),
            };
        let columns: Vec<usize> = plan.axes.iter().map(|axis| axis.column).collect();
        let name = match options.name.as_deref() {
            None => guess::name_column(&frame, &columns),
            Some("") => None,
            Some(wanted) => {
                Some(frame.column(wanted).map_err(|problem| refusal(problem, reading.clone()))?)
            }
        };
        let names = names(&self.table, &harvest.rows, name)?;
        reading.guessed.name = Some(name.map(|column| frame.reference(column)).unwrap_or_default());
        reading.summary = self.summary(&frame, &reading.guessed, &plan, name, &harvest);
        harvest.report.notes.splice(0..0, self.notes);
        let report = Report { sky: is_sky(&frame, &plan), reading, ..harvest.report };
        progress(1.0);
        let Harvest { points, rows, .. } = harvest;
        Ok(Dataset {
            points,
            names,
            report,
            table: self.table,
            rows,
            columns,
            mark: plan.mark,
            evidence: choice.evidence,
        })
    }

    fn choices(&self, frame: &Frame, options: &ReadOptions) -> Result<Vec<Choice>, Problem> {
        if self.is_map && options.columns.is_none() {
            let layout =
                options.layout.filter(|layout| layout.roles().len() == 2).unwrap_or(Layout::LatLon);
            let columns = if layout == Layout::RaDec { vec![1, 0] } else { vec![0, 1] };
            return Ok(vec![Choice::new(layout, columns, Evidence::Headings)]);
        }
        guess::choices(frame, options)
    }

    /// Joins cells that an unquoted separator has cut in two.
    fn mend(&mut self, header: &Header, options: &ReadOptions) -> Result<(), Problem> {
        let Some(separator) = self.guessed.separator else { return Ok(()) };
        if separator == Separator::Space && *header == Header::None {
            self.table = guess::join_words(&self.table)?;
        }
        let frame = Frame::new(&self.table, header);
        let choice = self.choices(&frame, options).ok().and_then(|all| all.into_iter().next());
        let mended = choice.map(|choice| guess::overlong_rows(&frame, &choice, separator));
        if let Some((table, note)) = mended.transpose()?.flatten() {
            self.table = table;
            self.notes.extend(note);
        }
        Ok(())
    }

    /// Reads the points by the first choice of columns that gives any.
    fn harvest(
        &self,
        frame: &Frame,
        options: &ReadOptions,
        reading: &mut Reading,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(Choice, Plan, Harvest), Problem> {
        if self.table.data(frame.first).next().is_none() {
            let fault = self.table.rows().find(|row| row.kind == Kind::Fault);
            return Err(fault.map_or(Problem::NoRows, |row| Problem::NoPositions {
                line: row.line,
                reason: row.cell(0).into(),
            }));
        }
        let choices = self.choices(frame, options)?;
        let mut refused = None;
        for choice in choices.iter().take(TRIES) {
            // Having refused x, y and z, do not read x and y alone.
            if matches!(&refused, Some((Problem::Projected(_), first)) if choice.columns.contains(first))
            {
                continue;
            }
            if refused.is_none() {
                record(&mut reading.guessed, frame, choice.layout, choice.columns.iter().copied());
            }
            let outcome = guess::settle(frame, choice, options).and_then(|(plan, notes)| {
                let harvest = read_rows(frame, &plan, notes, progress)?;
                Ok((plan, harvest))
            });
            match outcome {
                Ok((plan, mut harvest)) => {
                    let guessed = &mut reading.guessed;
                    record(guessed, frame, plan.layout, plan.axes.iter().map(|axis| axis.column));
                    (guessed.units, guessed.west_positive) =
                        (Some(plan.units), Some(plan.west_positive));
                    guessed.o_is_west = Some(plan.o_is_west);
                    harvest.report.notes.splice(0..0, rivalry(frame, choice, &plan, &choices));
                    return Ok((choice.clone(), plan, harvest));
                }
                Err(Problem::TooManyPoints) => return Err(Problem::TooManyPoints),
                Err(problem) => refused = refused.or(Some((problem, choice.columns[0]))),
            }
        }
        Err(refused.map_or_else(|| Problem::NoCoordinates(frame.listed()), |(problem, _)| problem))
    }

    fn reading(&self, frame: &Frame, header: &Header) -> Reading {
        let width = frame.titles.len();
        let header_line = match *header {
            Header::None => Some(0),
            Header::Row(index) => Some(self.table.row(index).line),
            Header::Keys(_) => None,
        };
        let cells = |row: Row| (0..width).map(|column| excerpt(row.cell(column))).collect();
        Reading {
            summary: format!("No points were read from {}.", self.format),
            sheets: self.sheets.clone(),
            headings: (0..width).map(|column| frame.label(column)).collect(),
            preview: self.table.data(frame.first).take(PREVIEW_ROWS).map(cells).collect(),
            guessed: ReadOptions { header_line, ..self.guessed.clone() },
        }
    }

    fn summary(
        &self,
        frame: &Frame,
        guessed: &ReadOptions,
        plan: &Plan,
        name: Option<usize>,
        harvest: &Harvest,
    ) -> String {
        let quoted = |column: usize| match frame.titles[column].as_str() {
            "" => frame.label(column),
            title => format!("\"{}\"", excerpt(title)),
        };
        let mut clauses = Vec::new();
        clauses.extend(
            guessed
                .header_line
                .filter(|&line| line > 1)
                .map(|line| format!("headings on line {line}")),
        );
        if !self.is_map {
            clauses.extend(plan.axes.iter().zip(plan.layout.roles()).map(|(axis, role)| {
                let columns: Vec<String> = [axis.column]
                    .iter()
                    .chain(&axis.parts)
                    .chain(&axis.side)
                    .map(|&c| quoted(c))
                    .collect();
                format!("{} from {}", role.to_lowercase(), columns.join(" + "))
            }));
        }
        let remarks = [
            (plan.layout == Layout::LatLonCell, "latitude first"),
            (plan.layout == Layout::LonLatCell && !self.is_map, "longitude first"),
            (plan.layout == Layout::RaDecCell, "right ascension first"),
            (plan.units == Units::Radians, "in radians"),
            (plan.units == Units::Hours, "right ascension in hours"),
            (plan.south_positive, "south positive"),
            (plan.west_positive, "west positive"),
        ];
        clauses.extend(remarks.iter().filter(|remark| remark.0).map(|remark| remark.1.into()));
        clauses.push(
            name.map_or("no names".into(), |column| format!("names from {}", quoted(column))),
        );
        clauses.extend(
            (harvest.footers > 0)
                .then(|| format!("{} left out", counted(harvest.footers, "footer line"))),
        );
        format!(
            "{} from {}: {}.",
            counted(harvest.points.len(), "point"),
            self.format,
            clauses.join(", ")
        )
    }
}

fn refusal(problem: Problem, reading: Reading) -> ImportError {
    ImportError { problem, reading: Some(Box::new(reading)) }
}

fn record(
    guessed: &mut ReadOptions,
    frame: &Frame,
    layout: Layout,
    columns: impl Iterator<Item = usize>,
) {
    guessed.layout = Some(layout);
    guessed.columns = Some(columns.map(|column| frame.reference(column)).collect());
}

/// A note where other columns had as good a claim, or where the headings match only loosely.
fn rivalry(frame: &Frame, choice: &Choice, plan: &Plan, choices: &[Choice]) -> Option<String> {
    let quoted = |choice: &Choice| {
        let all =
            choice.columns.iter().map(|&column| format!("\"{}\"", excerpt(&frame.label(column))));
        all.collect::<Vec<_>>().join(" and ")
    };
    let is_used = |column: &usize| {
        plan.axes.iter().any(|axis| axis.column == *column || axis.parts.contains(column))
    };
    let is_rival =
        |other: &&Choice| other.rank == choice.rank && !other.columns.iter().all(is_used);
    if let Some(rival) = choices.iter().find(is_rival) {
        let (used, rival) = (quoted(choice), quoted(rival));
        return Some(format!(
            "the coordinates were taken from {used}; {rival} could be chosen instead"
        ));
    }
    let others =
        |index: usize| choice.columns.get(index).map(|&column| &frame.headings[column].others);
    let is_loose = choice.evidence == Evidence::Headings && others(0) != others(1);
    (is_loose || choices[0].columns != choice.columns)
        .then(|| format!("{} were assumed to hold the coordinates", quoted(choice)))
}

fn is_sky(frame: &Frame, plan: &Plan) -> bool {
    let first = plan.axes[0].column;
    let heading = &frame.headings[first];
    // Astronomers write galactic l and b; surveyors write B and L.
    matches!(plan.layout, Layout::RaDec | Layout::RaDecCell)
        || heading.is_sky
        || heading.role == Some(Role::Dec)
        || heading.role == Some(Role::B) && frame.titles[first].starts_with('b')
}

fn names(table: &Table, rows: &[u32], column: Option<usize>) -> Result<Names, Problem> {
    let Some(column) = column else { return Ok(Names::default()) };
    let names = rows.iter().map(|&row| table.row(row as usize).cell(column));
    // Every vertex of a line repeats its name.
    if names.clone().map(|name| name.len() as u64).sum::<u64>() > MAX_BYTES {
        return Err(Problem::TooLarge);
    }
    Ok(names.collect())
}

/// Whether the row starts as totals and averages do.
fn is_summary(row: Row) -> bool {
    const WORDS: &str = "total totals subtotal sum summe gesamt totale totaal mean average mittelwert moyenne promedio median";
    let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default().trim_end_matches(':');
    let first = first.strip_prefix("Grand ").unwrap_or(first);
    WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(first))
}

/// Where the totals and footnotes at the end of the table start.
fn footer_start(frame: &Frame) -> usize {
    let is_footnote = |row: Row| {
        row.len() == 1
            && ["*", "†", "(", "©", "Source:", "Note:", "Notes:"]
                .iter()
                .any(|start| row.cell(0).starts_with(start))
            && crate::import::notation::positions(row.cell(0)).is_none()
    };
    let is_footer = |&index: &usize| {
        let row = frame.table.row(index);
        row.kind == Kind::Comment || is_summary(row) || is_footnote(row)
    };
    let last = (frame.first + 1..frame.table.len()).rev().take(10);
    last.take_while(is_footer).last().unwrap_or(frame.table.len())
}

fn read_rows(
    frame: &Frame,
    plan: &Plan,
    notes: Vec<String>,
    progress: &mut dyn FnMut(f64),
) -> Result<Harvest, Problem> {
    let (table, footer) = (frame.table, footer_start(frame));
    let room = (table.len() - frame.first).min(MAX_POINTS);
    let (mut points, mut rows) = (Vec::with_capacity(room), Vec::with_capacity(room));
    let (mut report, mut footers) = (Report { notes, ..Report::default() }, 0);
    let repeats_headings = |row: Row| {
        plan.axes.iter().all(|axis| {
            !row.cell(axis.column).is_empty() && row.cell(axis.column) == frame.titles[axis.column]
        })
    };
    for index in frame.first..table.len() {
        let row = table.row(index);
        if index % (1 << 16) == 0 {
            progress(index as f64 / table.len() as f64);
        }
        match (row.kind, plan.read(row, &mut points)) {
            (Kind::Comment, _) | (Kind::Hashed, Err(_)) => {}
            (Kind::Fault, _) => report.skip(row.line, || row.cell(0).into()),
            (Kind::Hashed, Ok(())) => report.skip(row.line, || {
                "it starts like a comment; put quotes around its first cell to keep it".into()
            }),
            (Kind::Data, Ok(())) if index >= footer => {
                report.skip(row.line, || "it looks like a total or an average, not a point".into())
            }
            (Kind::Data, Ok(())) => rows.resize(points.len(), index as u32),
            (Kind::Data, Err(_)) if index >= footer => footers += 1,
            (Kind::Data, Err(_)) if repeats_headings(row) => {}
            (Kind::Data, Err(fault)) => report.skip(row.line, || fault.to_string()),
        }
        points.truncate(rows.len());
        if points.len() > MAX_POINTS {
            return Err(Problem::TooManyPoints);
        }
    }
    if points.is_empty() {
        let first = report.skipped.into_iter().next();
        return Err(first.map_or(Problem::NoRows, |row| Problem::NoPositions {
            line: row.line,
            reason: row.reason,
        }));
    }
    let at_origin = points.iter().filter(|point| point.vector() == glam::DVec3::X).count();
    if at_origin > 1 {
        report.notes.push(format!("{at_origin} points lie exactly at 0, 0, which often stands for a missing position; they were kept"));
    }
    if report.skipped_count > 0 {
        let listed = if report.skipped_count > report.skipped.len() {
            format!("; the first {} are listed", report.skipped.len())
        } else {
            String::new()
        };
        report.notes.push(format!(
            "skipped {} without a usable position{listed}",
            counted(report.skipped_count, "row")
        ));
    }
    Ok(Harvest { points, rows, report, footers })
}
