//! Shapes with properties, as any map format holds them.

use serde_json::Value;

use cocircle_geometry::{Angle, Circle, Point};

/// One thing on a map.
#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    /// Its shape.
    pub geometry: Geometry,
    /// KML shows `name` as the label, and draws in `stroke` or `marker-color` (`#rrggbb`).
    pub properties: Vec<(&'static str, Value)>,
}

/// A shape on the sphere.
#[derive(Clone, Debug, PartialEq)]
pub enum Geometry {
    /// A marker.
    Point(Point),
    /// A whole circle, as a line.
    Circle(Circle),
    /// Counter-clockwise from `start`, as `Circle::position_angle` measures.
    Arc {
        /// The circle that it is part of.
        circle: Circle,
        /// The position angle of its start.
        start: Angle,
        /// The angle that it spans.
        sweep: Angle,
    },
    /// Great-circle segments; closed if the first point equals the last.
    Path(Vec<Point>),
}

impl Feature {
    /// A feature without properties.
    pub fn new(geometry: Geometry) -> Self {
        Self { geometry, properties: Vec::new() }
    }

    /// Adds a property, unless it is `None` or a number that is not finite.
    pub fn with(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        let value = value.into();
        if !value.is_null() {
            self.properties.push((key, value));
        }
        self
    }
}
