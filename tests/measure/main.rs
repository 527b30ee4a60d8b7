//! The measuring mathematics against published figures, and its commands as a user runs them.

mod commands;
mod fix;
mod intersect;
mod range;
mod reference;
mod side;

use cocircle::Point;
use cocircle_geometry::Body;
use cocircle_geometry::spheroid::{Spheroid, Surface};

const SPHERE: Surface = Surface::Sphere(Body::Earth);
const WGS84: Surface = Surface::Spheroid(Spheroid::WGS84);

fn at(lat: f64, lon: f64) -> Point {
    Point::from_lat_lon(lat, lon).unwrap()
}

fn spheroid(a: f64, b: f64) -> Spheroid {
    Spheroid::new(a, b).unwrap()
}
