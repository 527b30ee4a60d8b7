//! The flags that choose a sphere or a spheroid.

use cocircle::Body;
use cocircle::measure::{Spheroid, Surface};

use crate::command::failure::Failure;

/// A spheroid describes a body if their mean radii are within this fraction of each other.
const SAME_BODY: f64 = 0.02;

#[derive(clap::Args)]
pub struct SurfaceFlags {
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
    pub fn surface(&self, usual: Body) -> Result<Surface, Failure> {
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
