//! Detected circles as a table for people.

use std::io::{self, Write};

use cocircle::{Angle, Body, DetectedCircle};

use crate::output::table;

pub fn write(out: &mut dyn Write, circles: &[DetectedCircle], body: Body) -> io::Result<()> {
    let length = |angle: Angle| {
        let degrees = format!("{:.*}°", decimals(angle.degrees(), 4), angle.degrees());
        match body.km(angle) {
            Some(km) => format!("{degrees} ({km:.*} km)", decimals(km, 0)),
            None => degrees,
        }
    };
    let is_sky = body == Body::Sky;
    let row = |(number, found): (usize, &DetectedCircle)| {
        let center = found.circle().center();
        let radius = found.circle().radius();
        let members = found.members().len();
        let count = match found.upper_bound() {
            Some(bound) if bound as usize > members => format!("{members} (best ≤ {bound})"),
            _ => members.to_string(),
        };
        [
            number.to_string(),
            count,
            format!("{:.4}", center.lat()),
            format!("{:.4}", if is_sky { center.phi().degrees() } else { center.lon() }),
            format!("{:.4}", center.theta().degrees()),
            format!("{:.4}", center.phi().degrees()),
            if radius == Angle::RIGHT { "great".into() } else { length(radius) },
            format!("±{}", length(found.tolerance())),
            found.least_squares().map_or("-".into(), |fit| length(fit.rms())),
            found.verdict().to_string(),
        ]
    };
    let [lat, lon] = if is_sky { ["dec", "ra"] } else { ["lat", "lon"] };
    let headings =
        ["circle", "points", lat, lon, "θ", "φ", "radius", "within", "scatter", "chance"];
    table(out, headings, (1..).zip(circles).map(row))
}

/// At least `min`, and enough for two significant digits.
fn decimals(value: f64, min: usize) -> usize {
    if value > 0.0 { ((1.0 - value.log10().floor()) as usize).clamp(min, 9) } else { min }
}
