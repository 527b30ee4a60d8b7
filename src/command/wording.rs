//! The cells that describe a circle, as every table words them.

use cocircle::io::Dataset;
use cocircle::{Angle, Body, Circle, Coordinates, Fit, Frame, Point, format};

/// From this radius on, a centre's uncertainty reads better in degrees than in km.
const MIN_RADIUS_FOR_DEGREES: Angle = Angle::from_degrees(10.0);

#[derive(Clone, Copy)]
pub struct Wording {
    body: Body,
    pub coordinates: Coordinates,
    pub has_azimuths: bool,
}

impl Wording {
    pub fn new(dataset: &Dataset, body: Body) -> Self {
        let has_azimuths = dataset.kind().places().is_some();
        Self { body, coordinates: dataset.coordinates().on(body), has_azimuths }
    }

    /// The headings of a circle's centre and radius.
    pub fn headings(self) -> [&'static str; 2] {
        match self.coordinates {
            _ if self.has_azimuths => ["pole of rotation", "radius"],
            Coordinates::DecInc => ["centre", "half-angle"],
            directions if directions.is_direction() => ["axis", "half-angle"],
            _ => ["centre", "radius"],
        }
    }

    pub fn position(self, point: Point, sigma: Angle) -> String {
        format::position(point, sigma, self.coordinates)
    }

    /// What a table has no room for: a great circle as a plane, or a centre in the sky's other frames.
    pub fn in_other_words(self, fit: Fit) -> Option<String> {
        let center = fit.circle().center();
        let sigma = fit.ellipse().major;
        let is_great = fit.circle().radius() == Angle::RIGHT;
        if let Some(own) = self.coordinates.frame() {
            let in_frame = |&frame: &Frame| {
                let words = Coordinates::Sky(Some(frame));
                format!(
                    "{} {}",
                    frame.name(),
                    format::position(own.convert(center, frame), sigma, words)
                )
            };
            let others = Frame::ALL.iter().filter(|&&frame| frame != own).map(in_frame);
            let noun = if is_great { "pole" } else { "centre" };
            return Some(format!("{noun}: {}", Vec::from_iter(others).join("; ")));
        }
        let noun = if self.coordinates.is_plane() { "girdle" } else { "plane" };
        let is_geological =
            self.coordinates.is_direction() && self.coordinates != Coordinates::DecInc;
        (is_great && is_geological)
            .then(|| format!("{noun}: {}", format::plane(center, sigma, self.coordinates)))
    }

    pub fn length(self, length: Angle) -> String {
        // A tangent's distance from its circle is no length on the ground.
        format::length(length, None, if self.has_azimuths { Body::Sky } else { self.body })
    }

    pub fn center(self, fit: Fit) -> String {
        self.position(fit.circle().center(), fit.ellipse().major)
    }

    /// The longer semi-axis of the centre's ellipse.
    pub fn center_sigma(self, fit: Fit) -> String {
        let is_large = fit.circle().radius() >= MIN_RADIUS_FOR_DEGREES;
        format!(
            "± {}",
            format::sigma(fit.ellipse().major, if is_large { Body::Sky } else { self.body })
        )
    }

    pub fn radius(self, circle: Circle, sigma: Option<Angle>) -> String {
        if is_great(circle, sigma) { "great".into() } else { radius_on(self.body, circle, sigma) }
    }

    /// The radius in degrees, or nothing where [`Self::radius`] says as much.
    pub fn radius_as_arc(self, circle: Circle, sigma: Option<Angle>) -> String {
        if self.body == Body::Sky || is_great(circle, sigma) {
            return String::new();
        }
        match sigma {
            Some(sigma) => {
                format!("{}°", format::value(circle.radius().degrees(), sigma.degrees()))
            }
            None => radius_on(Body::Sky, circle, None),
        }
    }
}

fn is_great(circle: Circle, sigma: Option<Angle>) -> bool {
    circle.radius() == Angle::RIGHT && sigma.is_none()
}

/// A radius without a sigma was given, and keeps the digits that a person would have typed.
fn radius_on(body: Body, circle: Circle, sigma: Option<Angle>) -> String {
    let radius = circle.radius();
    let typed = |value: f64| format!("{value:.3e}").parse().unwrap_or(value);
    match (sigma, body.km(radius)) {
        (Some(_), _) => format::length(radius, sigma, body),
        (None, None) => format!("{}°", typed(radius.degrees())),
        (None, Some(km)) if km < 1.0 => format!("{} m", typed(km * 1000.0)),
        (None, Some(km)) => format!("{} km", typed(km)),
    }
}
