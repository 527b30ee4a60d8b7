//! The fix, as the panel tells it and the globe shows it.

use super::MAX_LISTED;
use crate::web::logic::{Glyph, Ink, Mark, Pen, words};
use crate::web::measure::fields::{pen, surface_flags};
use crate::web::measure::outcome::Outcome;
use crate::web::state::{Station, fix_from};
use cocircle_geometry::spheroid::Surface;
use cocircle_geometry::{Angle, Body, LatLon, Solution, format_arc};

pub fn solve(stations: &[Station], surface: Surface, body: Body) -> Outcome {
    let fix = fix_from(stations, surface);
    let mut outcome =
        fix.as_ref().map_or_else(Outcome::refused, |fix| Outcome::answered(&fix.explanation, fix));
    let waiting = stations.iter().filter(|station| station.is_waiting()).count();
    if waiting > 0 {
        outcome
            .fact("Not counted", format!("{} with no reading", words::counted(waiting, "station")));
    }
    for (index, station) in stations.iter().enumerate().take(MAX_LISTED) {
        let name = format!("Station {}", index + 1);
        if let Some(Ok(trace)) = station.observation().map(|it| surface.line_of_position(it)) {
            if let Some(circle) = trace.circle.filter(|_| !station.reading.is_bearing()) {
                outcome.mark(&name, Mark::Circle(circle, pen(index)));
            } else {
                for line in trace.lines {
                    outcome.mark(&name, Mark::Line(line, pen(index)));
                }
            }
        }
        let label = (index + 1).to_string();
        outcome.mark(
            name,
            Mark::spot(station.position.point(), Glyph::Handle, Ink::Circle(index), label),
        );
    }
    let solutions = fix.map(|fix| fix.solutions).unwrap_or_default();
    for (number, solution) in (1..).zip(&solutions) {
        describe(
            &mut outcome,
            if solutions.len() > 1 { format!("Fix {number}") } else { "Fix".into() },
            solution,
            surface,
            body,
        );
    }
    Outcome {
        command: [vec!["fix".into(), "stations.csv".into()], surface_flags(surface)].concat(),
        ..outcome
    }
}

fn describe(
    outcome: &mut Outcome,
    name: String,
    solution: &Solution,
    surface: Surface,
    body: Body,
) {
    let (at, length) =
        (solution.position.point(), |arc: Angle| format_arc(arc, surface.km_per_radian()));
    outcome.fact(&name, words::exact_position(at, body));
    outcome.fact(
        "Residuals",
        Vec::from_iter(
            solution.residuals.iter().take(MAX_LISTED).map(|&residual| length(residual)),
        )
        .join(", "),
    );
    if let Some(ellipse) = solution.ellipse {
        outcome.fact("Dashes", "twice the uncertainty".into());
        outcome.mark(
            "Two standard deviations",
            Mark::Line(ellipse.outline(at, 2.0), Pen::dashed(Ink::Strong, 1.2)),
        );
    }
    if let Some(triangle) = solution.triangle {
        let [a, b, c] = triangle.corners.map(LatLon::point);
        outcome.fact("Centroid", words::exact_position(triangle.centroid.point(), body));
        outcome.mark(
            "Triangle of the crossings",
            Mark::path(&[a, b, c, a], Pen::solid(Ink::Strong, 1.2)),
        );
        outcome
            .mark("Centroid", Mark::spot(triangle.centroid.point(), Glyph::Cross, Ink::Muted, ""));
    }
    outcome.mark(&name, Mark::spot(at, Glyph::Dot, Ink::Strong, &name));
}
