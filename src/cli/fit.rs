//! `cocircle fit`: the circles of points that all belong.

use std::collections::HashMap;
use std::io::Write;
use std::mem::discriminant;

use cocircle::io::{Dataset, Export, ReadError};
use cocircle::{Angle, Body, FitNote, Fitting};

use crate::choice::{self, RegionFlags, WhereFlag};
use crate::failure::Failure;
use crate::figure::FigureFlags;
use crate::fits;
use crate::input::{self, Input};
use crate::output::{ResultFormat, note};
use crate::wording::Wording;

const EXAMPLES: &str = "\
Examples:
  cocircle fit rim.csv --body moon
  cocircle fit bedding.txt --layout strike-dip
  cocircle fit transforms.csv --azimuth strike
  cocircle fit poles.csv --columns PLat,PLon --sigma error_deg
  cocircle fit demagnetisation.csv --group-by specimen --format json
  cocircle fit seamounts.csv --where 'age<48' --group-by chain --shared-axis

Every point pulls on the fit. Where some may be strangers, use `cocircle detect --auto`.";
/// Of the notes of one kind, standard error gets so many. JSON has them all.
const MAX_NOTES_SHOWN: usize = 5;

/// Fit a great and a small circle to points that all belong
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The column of each point's weight
    #[arg(long, value_name = "COLUMN", conflicts_with = "sigma")]
    weight: Option<String>,
    /// The column of each point's standard deviation, in degrees
    #[arg(long, value_name = "COLUMN")]
    sigma: Option<String>,
    /// Fit the points of each value in this column by themselves
    #[arg(long, value_name = "COLUMN")]
    group_by: Option<String>,
    /// Also fit the groups as circles about one axis
    #[arg(long, requires = "group_by", conflicts_with = "azimuth")]
    shared_axis: bool,
    /// earth, moon, mars, sky or a radius such as 2440km [default: earth; sky for RA and Dec]
    #[arg(long)]
    body: Option<Body>,
    /// How to write the fits
    #[arg(long, value_enum, default_value_t)]
    format: ResultFormat,
    #[command(flatten)]
    figure: FigureFlags,
    #[command(flatten)]
    rows: WhereFlag,
    #[command(flatten)]
    region: RegionFlags,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    arguments.figure.check(arguments.format)?;
    let mut fitting = Fitting::new().shared_axis(arguments.shared_axis);
    if let Some(region) = arguments.region.read()? {
        fitting = fitting.within(region);
    }
    let dataset = arguments.input.load()?;
    fitting = fitting.kind(dataset.kind());
    let selection = arguments.rows.select(&dataset)?;
    if let Some(selection) = &selection {
        fitting = fitting.among(selection.indices());
    }
    let fitting = arguments.with_columns(fitting, &dataset)?;
    let result = fitting.fit(dataset.points()).map_err(Failure::input)?;
    tell(result.notes());

    let body = arguments.body.unwrap_or(dataset.body());
    let Some(format) = arguments.format.export() else {
        return Ok(fits::write(out, &result, Wording::new(&dataset, body))?);
    };
    let notes = input::notes(&dataset)
        .chain(selection.as_ref().map(ToString::to_string))
        .chain(result.notes().iter().map(FitNote::to_string));
    let export = Export::of_fit(&dataset, &result).body(body).notes(notes);
    Ok(arguments.figure.apply(export).write(out, format)?)
}

impl Arguments {
    /// Adds the groups and the weights that the flags name.
    fn with_columns(&self, mut fitting: Fitting, dataset: &Dataset) -> Result<Fitting, Failure> {
        let failure = |flag: &str, error: ReadError| Failure::input(format!("{flag}: {error}"));
        let numbers = |flag, column, fitting: &Fitting| {
            let chosen = fitting.chosen(dataset.points()).map_err(Failure::input)?;
            dataset.positive_numbers(column, &chosen).map_err(|error| failure(flag, error))
        };
        if let Some(column) = &self.weight {
            let weights = numbers("--weight", column, &fitting)?;
            fitting = fitting.weights(weights);
        }
        if let Some(column) = &self.sigma {
            let degrees = numbers("--sigma", column, &fitting)?;
            fitting = fitting.sigmas(degrees.into_iter().map(Angle::from_degrees));
        }
        if let Some(column) = &self.group_by {
            let groups = dataset.groups(column).map_err(|error| failure("--group-by", error))?;
            fitting = fitting.groups(groups);
        }
        Ok(fitting)
    }
}

/// Writes the notes to standard error, with the flags that they lead to.
fn tell(notes: &[FitNote]) {
    let mut counts = HashMap::new();
    let mut unsaid = 0;
    for fit_note in notes {
        let count = counts.entry(discriminant(fit_note)).or_insert(0);
        *count += 1;
        let way_out = match fit_note {
            FitNote::Region(region_note) => choice::way_out(region_note),
            FitNote::Scattered { .. } | FitNote::Outliers { .. } | FitNote::NoRotation { .. } => {
                " (detect --auto)"
            }
            _ => "",
        };
        if *count <= MAX_NOTES_SHOWN {
            note("note", &format!("{fit_note}{way_out}"));
        } else {
            unsaid += 1;
        }
    }
    if unsaid > 0 {
        note("note", &format!("{unsaid} more like these; --format json lists them"));
    }
}
