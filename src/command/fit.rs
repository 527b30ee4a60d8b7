//! `cocircle fit`: the circles of points that all belong.

use std::collections::HashMap;
use std::io::{self, Write};
use std::mem::discriminant;

use cocircle::io::{Dataset, Export, ReadError};
use cocircle::{Angle, Body, Circle, FitNote, FitResult, Fitting, GroupFit};
use serde_json::json;

use crate::command::choice::{self, RegionFlags, WhereFlag};
use crate::command::context::Context;
use crate::command::failure::Failure;
use crate::command::figure::FigureFlags;
use crate::command::fits;
use crate::command::formats::ResultFormat;
use crate::command::input::{self, Input};
use crate::command::outcome::Outcome;
use crate::command::project::Project;
use crate::command::report::{Circles, Report};
use crate::command::wording::Wording;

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

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<Outcome, Failure> {
    arguments.figure.check(arguments.format)?;
    let mut fitting = Fitting::new().shared_axis(arguments.shared_axis);
    let region = arguments.region.read(context)?;
    if let Some(region) = &region {
        fitting = fitting.within(region.clone());
    }
    let Arguments { weight, sigma, group_by, rows, .. } = arguments;
    let names_column =
        [weight, sigma, group_by].iter().any(|it| it.is_some()) || !rows.conditions.is_empty();
    let loaded = arguments.input.load(context, names_column)?;
    let dataset = &loaded.dataset;
    fitting = fitting.kind(dataset.kind());
    let selection = rows.select(dataset, context)?;
    if let Some(selection) = &selection {
        fitting = fitting.among(selection.indices());
    }
    let fitting = arguments.with_columns(fitting, dataset)?;
    let result = fitting.fit(dataset.points()).map_err(Failure::input)?;
    tell(result.notes(), context);

    let body = arguments.body.unwrap_or(dataset.body());
    let notes = input::notes(dataset)
        .chain(selection.as_ref().map(ToString::to_string))
        .chain(result.notes().iter().map(FitNote::to_string))
        .collect();
    let weighting = weight
        .as_ref()
        .map(|it| json!({ "weight": it }))
        .or(sigma.as_ref().map(|it| json!({ "sigma": it })));
    let project = Project::new(body, region, &rows.conditions)
        .with_controls(json!({ "mode": "fit_all", "shared_axis": arguments.shared_axis }))
        .with_rows(json!({ "group_by": group_by, "weighting": weighting }));
    Ok(Outcome::new(
        Report { loaded, result, body, notes, figure: arguments.figure, project },
        arguments.format,
    ))
}

impl Circles for FitResult {
    fn write_table(&self, out: &mut dyn Write, wording: Wording) -> io::Result<()> {
        fits::write(out, self, wording)
    }

    fn export<'a>(&'a self, dataset: &'a Dataset) -> Export<'a> {
        Export::of_fit(dataset, self)
    }

    fn first(&self) -> Option<Circle> {
        self.groups().iter().find_map(GroupFit::preferred).map(|fit| fit.circle())
    }

    fn members(&self) -> Vec<&[u32]> {
        self.groups().iter().map(GroupFit::members).collect()
    }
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

/// Tells the notes, with the flags that they lead to.
fn tell(notes: &[FitNote], context: &mut Context) {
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
            context.tell("note", &format!("{fit_note}{way_out}"));
        } else {
            unsaid += 1;
        }
    }
    if unsaid > 0 {
        context.tell("note", &format!("{unsaid} more like these; --format json lists them"));
    }
}
