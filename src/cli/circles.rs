//! Detected circles as a table for people.

use std::io::{self, Write};

use super::output::table;
use crate::detect::Found;
use crate::export::Results;
use crate::sphere::{Angle, Body};

pub fn write(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    let length = |angle: Angle| {
        let degrees = format!("{:.*}°", decimals(angle.degrees(), 4), angle.degrees());
        match results.body.km(angle) {
            Some(km) => format!("{degrees} ({km:.*} km)", decimals(km, 0)),
            None => degrees,
        }
    };
    let is_sky = results.body == Body::Sky;
    let row = |(number, found): (usize, &Found)| {
        let center = found.circle.center();
        let radius = found.circle.radius();
        let mut count = found.members.len().to_string();
        if let Some(proof) =
            found.proof.filter(|proof| proof.upper_bound as usize > found.members.len())
        {
            count += &format!(" (best ≤ {})", proof.upper_bound);
        }
        [
            number.to_string(),
            count,
            format!("{:.4}", center.lat()),
            format!("{:.4}", if is_sky { center.phi().degrees() } else { center.lon() }),
            format!("{:.4}", center.theta().degrees()),
            format!("{:.4}", center.phi().degrees()),
            if radius == Angle::RIGHT { "great".into() } else { length(radius) },
            format!("±{}", length(found.tolerance)),
            found.fit.map_or("-".into(), |fit| length(fit.rms)),
            found.chance.sentence().into(),
        ]
    };
    let [lat, lon] = if is_sky { ["dec", "ra"] } else { ["lat", "lon"] };
    let headings =
        ["circle", "points", lat, lon, "θ", "φ", "radius", "within", "scatter", "chance"];
    table(out, headings, (1..).zip(results.circles).map(row))
}

/// At least `least`, and enough for two significant digits.
fn decimals(value: f64, least: usize) -> usize {
    if value > 0.0 { ((1.0 - value.log10().floor()) as usize).clamp(least, 9) } else { least }
}
