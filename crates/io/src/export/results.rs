//! Detected circles as JSON and as map features.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::words::{with_circle_words, with_space_words};
use super::{Feature, Geometry, geojson, kml};
use crate::import::Names;
use cocircle_detect::{CircleArc, DetectedCircle};
use cocircle_geometry::{
    Angle, Body, Circle, Fit, LatLon, Point, Space, flow_circles, round_degrees, round_to,
};

/// Okabe and Ito's palette, which colour-blind eyes can tell apart.
const COLORS: [&str; 7] =
    ["#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#d55e00", "#0072b2", "#f0e442"];

/// All that an export says.
#[derive(Clone, Copy)]
pub struct Results<'a> {
    /// All the points that were given to the search.
    pub points: &'a [Point],
    /// Their names.
    pub names: &'a Names,
    /// The circles, whose members index `points`.
    pub circles: &'a [DetectedCircle],
    /// What the import and the search assumed, in the front end's words.
    pub notes: &'a [String],
    /// What the points are.
    pub space: Space,
    /// Where each point is drawn: at its place, if it is a tangent.
    pub places: &'a [Point],
}

/// The formats that need no rows of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    /// The circles with all their figures.
    Json,
    /// RFC 7946.
    GeoJson,
    /// KML 2.2.
    Kml,
}

/// Writes `results` in `format`.
pub fn write(out: &mut dyn Write, format: Format, results: &Results) -> io::Result<()> {
    let features =
        (1..).zip(results.circles).flat_map(|(number, found)| results.features(number, found));
    match format {
        Format::Json => {
            serde_json::to_writer(&mut *out, &results.json())?;
            writeln!(out)
        }
        Format::GeoJson => geojson(out, features),
        Format::Kml => kml(out, features),
    }
}

pub(super) fn degrees(angle: Angle) -> f64 {
    round_degrees(angle.degrees())
}

/// To the micrometre, which drops the noise of the last digits.
pub(super) fn km(body: Body, angle: Angle) -> Option<f64> {
    body.km(angle).map(|km| round_to(km, 9))
}

/// To four decimals, which is more than a model of the band can tell.
pub(super) fn probability(membership: f32) -> f64 {
    round_to(membership.into(), 4)
}

/// In [0°, 360°).
pub(super) fn along(circle: Circle, point: Point) -> f64 {
    degrees(circle.position_angle(point)) % 360.0
}

/// What does not apply is absent, not null.
pub(super) fn without_nulls(mut object: Value) -> Value {
    if let Some(fields) = object.as_object_mut() {
        fields.retain(|_, value| !value.is_null());
    }
    object
}

pub(super) fn fit_json(space: Space, fit: Fit) -> Value {
    let body = space.body;
    let center = LatLon::from(fit.circle.center());
    let fields = without_nulls(json!({
        "lat": center.lat(),
        "lon": center.lon(),
        "radius_deg": degrees(fit.circle.radius()),
        "radius_km": km(body, fit.circle.radius()),
        "rms_deg": degrees(fit.rms),
        "rms_km": km(body, fit.rms),
        "sigma_major_deg": degrees(fit.center_major),
        "sigma_minor_deg": degrees(fit.center_minor),
        "sigma_bearing_deg": degrees(fit.center_bearing),
        "sigma_radius_deg": fit.radius_sigma.map(degrees),
    }));
    with_circle_words(fields, space, fit.circle)
}

/// A feature of circle `number`, in its colour.
pub(super) fn painted(
    geometry: Geometry,
    kind: &str,
    number: usize,
    name: Option<String>,
) -> Feature {
    let paint = if matches!(geometry, Geometry::Point(_)) { "marker-color" } else { "stroke" };
    Feature::new(geometry)
        .with("name", name)
        .with("kind", kind)
        .with("circle", number)
        .with(paint, COLORS[(number - 1) % COLORS.len()])
}

/// `circle`, or for a pole of rotation the small circle that the middle one of its members follows.
pub(super) fn drawn_circle(
    space: Space,
    circle: Circle,
    places: &[Point],
    members: &[u32],
) -> Circle {
    if !space.has_azimuths {
        return circle;
    }
    let circles =
        flow_circles(circle.center(), members.iter().map(|&index| places[index as usize]));
    circles.get(circles.len() / 2).copied().unwrap_or(circle)
}

/// The point at `index`, with its place beside circle `number`.
pub(super) fn member_feature(
    [points, places]: [&[Point]; 2],
    names: &Names,
    space: Space,
    number: usize,
    circle: Option<Circle>,
    index: u32,
) -> Feature {
    let body = space.body;
    let point = points[index as usize];
    let point = circle.map_or(point, |circle| space.beside(circle, point));
    let place = Geometry::Point(places[index as usize]);
    let name = names.get(index as usize);
    let residual = circle.map(|circle| circle.residual(point));
    painted(place, "member", number, (!name.is_empty()).then(|| name.into()))
        .with("index", index)
        .with("residual_deg", residual.map(degrees))
        .with("residual_km", residual.and_then(|residual| km(body, residual)))
        .with("along_deg", circle.map(|circle| along(circle, point)))
}

impl Results<'_> {
    fn json(&self) -> Value {
        let circles: Value = self.circles.iter().map(|found| self.circle_json(found)).collect();
        let mut all = json!({"version": 1, "points": self.points.len(), "notes": self.notes});
        all["circles"] = circles;
        with_space_words(all, self.space)
    }

    fn circle_json(&self, found: &DetectedCircle) -> Value {
        let circle = found.circle;
        let center = found.circle.center();
        let residual = |&member: &u32| {
            degrees(circle.residual(self.space.beside(circle, self.points[member as usize])))
        };
        let cell = found.peak.map(|peak| {
            json!({
                "theta_deg": degrees(center.theta()),
                "phi_deg": degrees(center.phi()) % 360.0,
                "votes": peak.votes,
            })
        });
        let arc = |arc: &CircleArc| {
            json!({
                "start": LatLon::from(circle.point_at(arc.start)),
                "end": LatLon::from(circle.point_at(arc.start + arc.sweep)),
                "sweep_deg": degrees(arc.sweep),
                "points": arc.points,
            })
        };
        let band = found.band.as_ref();
        let membership =
            band.map(|band| Vec::from_iter(band.membership.iter().copied().map(probability)));
        let fields = without_nulls(json!({
            "lat": LatLon::from(center).lat(),
            "lon": LatLon::from(center).lon(),
            "radius_deg": degrees(circle.radius()),
            "radius_km": km(self.space.body, circle.radius()),
            "tolerance_deg": degrees(found.tolerance),
            "tolerance_km": km(self.space.body, found.tolerance),
            "width_deg": band.map(|band| degrees(band.width)),
            "width_km": band.and_then(|band| km(self.space.body, band.width)),
            "cell": cell,
            "upper_bound": found.optimality.map(|bound| bound.upper_bound),
            "members": found.members,
            "membership": membership,
            "residuals_deg": found.members.iter().map(residual).collect::<Vec<_>>(),
            "fit": found.fit.map(|fit| fit_json(self.space, fit)),
            "log10_false_alarms": found.significance.log10_false_alarms,
            "significant": found.significance.is_significant(),
            "chance": found.significance.verdict().to_string(),
            "arcs": found.arcs.iter().map(arc).collect::<Value>(),
        }));
        with_circle_words(fields, self.space, circle)
    }

    /// The circle, then its arcs, its centre and its members.
    fn features(&self, number: usize, found: &DetectedCircle) -> impl Iterator<Item = Feature> {
        let circle = found.circle;
        let feature = move |geometry, kind, name| painted(geometry, kind, number, name);
        let width = found.band.as_ref().map(|band| band.width);
        let center = LatLon::from(circle.center());
        let drawn = drawn_circle(self.space, circle, self.places, &found.members);
        let whole = feature(Geometry::Circle(drawn), "circle", Some(format!("Circle {number}")))
            .with("points", found.members.len())
            .with("center_lat", center.lat())
            .with("center_lon", center.lon())
            .with("radius_deg", degrees(drawn.radius()))
            .with("radius_km", km(self.space.body, drawn.radius()))
            .with("tolerance_deg", degrees(found.tolerance))
            .with("tolerance_km", km(self.space.body, found.tolerance))
            .with("width_deg", width.map(degrees))
            .with("width_km", width.and_then(|width| km(self.space.body, width)))
            .with("rms_deg", found.fit.map(|fit| degrees(fit.rms)))
            .with("log10_false_alarms", found.significance.log10_false_alarms)
            .with("significant", found.significance.is_significant());
        let arcs = if self.space.has_azimuths { &[] } else { &found.arcs[..] };
        let arcs = arcs.iter().map(move |&CircleArc { start, sweep, points }| {
            let name = format!("Arc of circle {number}");
            feature(Geometry::Arc { circle, start, sweep }, "arc", Some(name))
                .with("points", points)
                .with("sweep_deg", degrees(sweep))
        });
        let name = format!("Centre of circle {number}");
        let center = feature(Geometry::Point(circle.center()), "center", Some(name));
        let members = found.members.iter().enumerate().map(move |(rank, &index)| {
            member_feature(
                [self.points, self.places],
                self.names,
                self.space,
                number,
                Some(circle),
                index,
            )
            .with("membership", found.band.as_ref().map(|band| probability(band.membership[rank])))
        });
        [whole].into_iter().chain(arcs).chain([center]).chain(members)
    }
}
