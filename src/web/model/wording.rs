//! A circle in one sentence, and the facts behind it.

use super::format::{self, counted};
use cocircle_detect::DetectedCircle;
use cocircle_geometry::{
    Angle, Body, Fit, GroupFit, format_length, format_position, format_sigma, round_significant,
};

/// Members that occupy more degrees of a circle than this make a ring.
const MIN_RING_DEG: f64 = 240.0;

fn occupied_degrees(found: &DetectedCircle) -> f64 {
    found.arcs.iter().map(|arc| arc.sweep.degrees()).sum()
}

/// `A ring of radius 46.4 ± 0.4 km around 9.63° N, 20.08° W`.
pub fn headline(found: &DetectedCircle, body: Body) -> String {
    let circle = found.fit.map_or(found.circle, |fit| fit.circle);
    let sigma = found.fit.map_or(found.tolerance, |fit| fit.center_major);
    let center = format_position(circle.center(), sigma, body);
    if circle.radius() == Angle::RIGHT {
        return format!("A great circle with its pole at {center}");
    }
    let shape = match occupied_degrees(found) {
        0.0 => "A circle",
        MIN_RING_DEG.. => "A ring",
        _ => "An arc",
    };
    let radius = format_length(circle.radius(), found.fit.and_then(|fit| fit.radius_sigma), body);
    format!("{shape} of radius {radius} around {center}")
}

/// How far the members lie from the circle.
pub fn width(found: &DetectedCircle, body: Body) -> String {
    let short = |angle: Angle| two_digits(angle, body);
    match (&found.band, found.fit) {
        (Some(band), _) => format!("width σ = {}", short(band.width)),
        (_, Some(fit)) => format!("scatter {}", short(fit.rms)),
        _ => format!("within ±{}", short(found.tolerance)),
    }
}

/// Which of a group's two circles its points support.
pub fn support(group: &GroupFit) -> String {
    let Some(own) = group.own.filter(|_| group.concentric.is_none()) else {
        return "Fitted about the shared axis.".into();
    };
    let Some(p) = own.p_small else { return "Too few points to try a small circle.".into() };
    let p = if p < 0.001 { "p < 0.001".into() } else { format!("p = {}", round_significant(p, 2)) };
    if own.prefers_small() {
        format!("A small circle fits clearly better than a great one ({p}).")
    } else {
        format!("A great circle is enough: a small one fits no better ({p}).")
    }
}

/// What a card folds away, as names and values. `group` is that of a fit.
pub fn facts(
    found: &DetectedCircle,
    group: Option<&GroupFit>,
    body: Body,
) -> Vec<(&'static str, String)> {
    let mut facts = Vec::new();
    let mut add = |name, value: Option<String>| facts.extend(value.map(|value| (name, value)));
    let center = found.circle.center();
    let fit = found.fit;
    add("Uncertain by", fit.map(|fit| ellipse(fit, body)));
    if let Some(group) = group {
        add("Great circle", group.own.map(|own| summary(own.great, body)));
        add("Small circle", group.own.and_then(|own| Some(summary(own.small?, body))));
        return facts;
    }
    let circle = fit.map_or(found.circle, |fit| fit.circle);
    let in_degrees = format_length(circle.radius(), fit.and_then(|it| it.radius_sigma), Body::Sky);
    add("Radius", (body != Body::Sky && circle.radius() != Angle::RIGHT).then_some(in_degrees));
    add("Found at", found.band.is_none().then(|| format::position(center, body)));
    add("Cell", found.peak.map(|_| format::polar(center)));
    add("Within", Some(format!("±{}", format::length(found.tolerance, body))));
    let alarms = format::expectation(found.significance.log10_false_alarms);
    add("Chance", Some(format!("Expected false alarms: {alarms}")));
    add(
        "Occupied",
        match occupied_degrees(found) {
            0.0 => None,
            359.9.. => Some("all round, with no clear gap".into()),
            degrees => {
                Some(format!("{degrees:.0}° of 360°, in {}", counted(found.arcs.len(), "arc")))
            }
        },
    );
    let proof = |max: u32| {
        if max as usize > found.members.len() {
            format!("cut short: the best has {max} at most")
        } else {
            "no circle of this radius has more".into()
        }
    };
    add("Proof", found.optimality.map(|it| proof(it.upper_bound)));
    facts
}

/// The centre's standard deviations along the axes of its ellipse.
pub fn ellipse(fit: Fit, body: Body) -> String {
    let [major, minor] = [fit.center_major, fit.center_minor].map(|it| format_sigma(it, body));
    let bearing = fit.center_bearing.degrees();
    format!("±{major} along bearing {bearing:.0}°, ±{minor} across")
}

fn summary(fit: Fit, body: Body) -> String {
    let center = format_position(fit.circle.center(), fit.center_major, body);
    let place = match fit.radius_sigma {
        None => format!("pole at {center}"),
        sigma => {
            format!("radius {} around {center}", format_length(fit.circle.radius(), sigma, body))
        }
    };
    format!("{place}; scatter {}", two_digits(fit.rms, body))
}

/// A width is seldom known to better than a few percent.
fn two_digits(length: Angle, body: Body) -> String {
    let (value, unit) = match body.km(length) {
        Some(km) if km < 1.0 => (km * 1000.0, " m"),
        Some(km) => (km, " km"),
        None => (length.degrees(), "°"),
    };
    format!("{}{unit}", format::number(round_significant(value, 2), 6))
}
