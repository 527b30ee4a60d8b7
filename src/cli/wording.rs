//! The cells that describe a circle, as every table words them.

use cocircle::io::{Dataset, Layout};
use cocircle::{Angle, Body, Circle, Fit, Point, format};

/// From this radius on, a centre's uncertainty reads better in degrees than in km.
const MIN_RADIUS_FOR_DEGREES: Angle = Angle::from_degrees(10.0);

#[derive(Clone, Copy)]
pub struct Wording {
    body: Body,
    is_direction: bool,
}

impl Wording {
    pub fn new(dataset: &Dataset, body: Body) -> Self {
        let is_direction = body == Body::Sky && dataset.options().layout == Some(Layout::DecInc);
        Self { body, is_direction }
    }

    /// The headings of a latitude and a longitude.
    pub fn coordinates(self) -> [&'static str; 2] {
        match self.body {
            _ if self.is_direction => ["inc", "dec"],
            Body::Sky => ["dec", "ra"],
            _ => ["lat", "lon"],
        }
    }

    pub fn position(self, point: Point, sigma: Angle) -> String {
        let text = format::position(point, sigma, self.body);
        if self.is_direction { text.replace("Dec", "Inc").replace("RA", "Dec") } else { text }
    }

    pub fn length(self, length: Angle) -> String {
        format::length(length, None, self.body)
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
