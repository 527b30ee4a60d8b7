//! The fix, as the panel tells it and the globe shows it.

use super::MOST_SHOWN;
use crate::sphere::{Angle, Body, LatLon, Observation, Reading, Solution, arc_in_words};
use crate::spheroid::{Surface, Trace};
use crate::web::logic::{Glyph, Ink, Mark, Pen, words};
use crate::web::measure::fields::{pen, surface_flags};
use crate::web::measure::outcome::Outcome;

pub fn solve(observations: &[Observation], surface: Surface, body: Body) -> Outcome {
    let fix = surface.fix(observations);
    let mut outcome =
        fix.as_ref().map_or_else(Outcome::refused, |fix| Outcome::answered(&fix.explanation, fix));
    for (index, &observation) in observations.iter().enumerate().take(MOST_SHOWN) {
        let name = format!("Station {}", index + 1);
        let whole = |trace: &Trace| {
            trace.circle.filter(|_| !matches!(observation.reading, Reading::BearingDeg(_)))
        };
        match surface.trace(observation).map(|trace| (whole(&trace), trace.lines)) {
            Ok((Some(circle), _)) => outcome.mark(&name, Mark::Circle(circle, pen(index))),
            Ok((None, lines)) => {
                lines
                    .into_iter()
                    .for_each(|line| outcome.mark(&name, Mark::Line(line, pen(index))));
            }
            Err(_) => {}
        }
        outcome.mark(
            name,
            Mark::spot(
                observation.station.point(),
                Glyph::Handle,
                Ink::Circle(index),
                (index + 1).to_string(),
            ),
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
        (solution.position.point(), |arc: Angle| arc_in_words(arc, surface.km_per_radian()));
    outcome.fact(&name, words::exact_position(at, body));
    outcome.fact(
        "Residuals",
        Vec::from_iter(
            solution.residuals.iter().take(MOST_SHOWN).map(|&residual| length(residual)),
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
