//! From a table to its points.

use std::ops::Range;

use super::guess::{self, Choice, Evidence, Frame, Header, Role};
use super::harvest::{Harvest, read_rows};
use super::plan::Plan;
use super::report::excerpt;
use super::table::{Kind, Row, Table};
use super::wording::{rivalry, summary};
use super::{
    Dataset, ImportError, Layout, MAX_BYTES, Names, Problem, ReadOptions, Reading, Report,
    Separator,
};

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
    /// The columns that name the points only if asked to, such as the numbers of features.
    pub extras: Range<usize>,
    /// Whether the format fixes the coordinates, as the first two columns.
    pub is_map: bool,
    pub sheets: Vec<String>,
    /// The choices made so far: sheet, encoding and separator.
    pub guessed: ReadOptions,
    pub notes: Vec<String>,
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
            None => {
                let taken: Vec<usize> =
                    columns.iter().copied().chain(self.extras.clone()).collect();
                guess::name_column(&frame, &taken)
            }
            Some("") => None,
            Some(wanted) => {
                Some(frame.column(wanted).map_err(|problem| refusal(problem, reading.clone()))?)
            }
        };
        let names = names(&self.table, &harvest.rows, name)?;
        reading.guessed.name = Some(name.map(|column| frame.reference(column)).unwrap_or_default());
        reading.summary = summary(&self, &frame, &reading.guessed, &choice, &plan, name, &harvest);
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
        // Headings lead even where the cells under them do not read yet.
        let choices = self.choices(&frame, options).unwrap_or_default();
        let choice =
            choices.iter().find(|choice| choice.evidence > Evidence::Notation).or(choices.first());
        let mended = choice.map(|choice| guess::overlong_rows(&frame, choice, separator));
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
                let harvest = read_rows(frame, &plan, notes, options.keep_totals, progress)?;
                Ok((plan, harvest))
            });
            match outcome {
                Ok((plan, mut harvest)) => {
                    let guessed = &mut reading.guessed;
                    record(guessed, frame, plan.layout, plan.axes.iter().map(|axis| axis.column));
                    // No one value of the option says that the two angles differ in their units.
                    guessed.units = plan.across_units.is_none().then_some(plan.units);
                    guessed.west_positive = Some(plan.west_positive);
                    guessed.south_positive =
                        options.south_positive.or(plan.south_positive.then_some(true));
                    let kept = &harvest.totals_kept;
                    guessed.keep_totals =
                        kept.first().copied().filter(|first| kept.iter().all(|it| it == first));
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
