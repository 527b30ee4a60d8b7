//! The measuring commands.

mod fix;
mod intersect;
mod range;
mod side;

use std::io::{self, Write};

use cocircle::measure::{Spheroid, Surface};
use cocircle::{Body, LatLon};

use super::Failure;

/// A spheroid describes a body if their mean radii are within this share of each other.
const SAME_BODY: f64 = 0.02;

#[derive(clap::Subcommand)]
pub enum Command {
    Intersect(intersect::Arguments),
    Fix(Box<fix::Arguments>),
    Side(side::Arguments),
    Range(range::Arguments),
}

pub fn run(command: &Command, out: &mut dyn Write) -> Result<(), Failure> {
    match command {
        Command::Intersect(arguments) => intersect::run(arguments, out),
        Command::Fix(arguments) => fix::run(arguments, out),
        Command::Side(arguments) => side::run(arguments, out),
        Command::Range(arguments) => range::run(arguments, out),
    }
}

#[derive(clap::Args)]
struct SurfaceFlags {
    /// The sphere: earth (the default), moon, mars, sky or a radius such as 2440km
    #[arg(long)]
    body: Option<Body>,
    /// Work on wgs84, or on the spheroid with these equatorial and polar semi-axes in km;
    /// latitudes are then geodetic
    #[arg(long, value_name = "wgs84|A,B", allow_hyphen_values = true)]
    spheroid: Option<Spheroid>,
}

impl SurfaceFlags {
    /// The surface that the flags name, or else the sphere of `usual`.
    fn surface(&self, usual: Body) -> Result<Surface, Failure> {
        let Some(spheroid) = self.spheroid else {
            return Ok(Surface::Sphere(self.body.unwrap_or(usual)));
        };
        let agrees = |km: f64| (km / spheroid.mean_radius_km() - 1.0).abs() < SAME_BODY;
        match self.body {
            Some(body) if !body.radius_km().is_some_and(agrees) => Err(Failure::usage(format!(
                "--spheroid {spheroid} is not the shape of --body {body}; give only one of them"
            ))),
            _ => Ok(Surface::Spheroid(spheroid)),
        }
    }
}

/// Writes labelled positions, to the centimetre on Earth.
fn positions(out: &mut dyn Write, rows: &[(String, LatLon)]) -> io::Result<()> {
    let rows = rows.iter().map(|(label, place)| {
        [label.clone(), format!("{:11.7}", place.lat()), format!("{:12.7}", place.lon())]
    });
    super::output::table(out, ["", "        lat", "         lon"], rows)
}
