//! The fits of all points as JSON and as map features.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::results::{degrees, drawn_circle, fit_json, km, member_feature, painted, without_nulls};
use super::words::{with_center_words, with_space_words};
use super::{Feature, Format, Geometry, geojson, kml};
use crate::import::Names;
use cocircle_geometry::{Fit, GroupFit, LatLon, Point, Space, round_significant};

/// All that an export of fits says.
#[derive(Clone, Copy)]
pub struct Fits<'a> {
    /// All the points, also those that were not fitted.
    pub points: &'a [Point],
    /// Their names.
    pub names: &'a Names,
    /// The groups, whose members index `points`.
    pub groups: &'a [GroupFit],
    /// What the import and the fit assumed, in the front end's words.
    pub notes: &'a [String],
    /// What the points are.
    pub space: Space,
    /// Where each point is drawn: at its place, if it is a tangent.
    pub places: &'a [Point],
}

/// Writes `fits` in `format`.
pub fn write_fits(out: &mut dyn Write, format: Format, fits: &Fits) -> io::Result<()> {
    let features = (1..).zip(fits.groups).flat_map(|(number, group)| fits.features(number, group));
    match format {
        Format::Json => {
            serde_json::to_writer(&mut *out, &fits.json())?;
            writeln!(out)
        }
        Format::GeoJson => geojson(out, features),
        Format::Kml => kml(out, features),
    }
}

impl Fits<'_> {
    fn json(&self) -> Value {
        let axis = self.groups.iter().find_map(|group| group.concentric).map(|fit| {
            let center = LatLon::from(fit.circle.center());
            let fields = json!({
                "lat": center.lat(),
                "lon": center.lon(),
                "sigma_major_deg": degrees(fit.center_major),
                "sigma_minor_deg": degrees(fit.center_minor),
                "sigma_bearing_deg": degrees(fit.center_bearing),
            });
            with_center_words(fields, self.space, fit.circle.center())
        });
        let fields = without_nulls(json!({
            "version": 1,
            "points": self.points.len(),
            "notes": self.notes,
            "fits": self.groups.iter().map(|group| self.group_json(group)).collect::<Value>(),
            "axis": axis,
        }));
        with_space_words(fields, self.space)
    }

    fn group_json(&self, group: &GroupFit) -> Value {
        let GroupFit { own, concentric, .. } = *group;
        without_nulls(json!({
            "group": group.name,
            "points": group.members.len(),
            "great": own.map(|own| fit_json(self.space, own.great)),
            "small": own.and_then(|own| own.small).map(|small| fit_json(self.space, small)),
            "p_small": own.and_then(|own| own.p_small),
            "prefer": own.map(|own| if own.prefers_small() { "small" } else { "great" }),
            "wander": own.map(|own| round_significant(own.wander, 4)),
            "radius_deg": concentric.map(|fit| degrees(fit.circle.radius())),
            "radius_km": concentric.and_then(|fit| km(self.space.body, fit.circle.radius())),
            "sigma_radius_deg": concentric.and_then(|fit| fit.radius_sigma).map(degrees),
            "rms_deg": concentric.map(|fit| degrees(fit.rms)),
            "rms_km": concentric.and_then(|fit| km(self.space.body, fit.rms)),
        }))
    }

    /// The chosen circle, its centre and its members. A group without a circle has only members.
    fn features(&self, number: usize, group: &GroupFit) -> impl Iterator<Item = Feature> {
        let name = (!group.name.is_empty()).then_some(&group.name[..]);
        let chosen = group.chosen();
        let shapes = chosen.map(|fit| self.shapes(number, group, fit));
        let members = group.members.iter().map(move |&index| {
            let circle = chosen.map(|fit| fit.circle);
            member_feature(
                [self.points, self.places],
                self.names,
                self.space,
                number,
                circle,
                index,
            )
        });
        shapes.into_iter().flatten().chain(members).map(move |it| it.with("group", name))
    }

    fn shapes(&self, number: usize, group: &GroupFit, fit: Fit) -> [Feature; 2] {
        let center = LatLon::from(fit.circle.center());
        let [name, center_name] = match &group.name[..] {
            "" => [format!("Circle {number}"), format!("Centre of circle {number}")],
            name => [name.into(), format!("Centre of {name}")],
        };
        let kind = match group.own {
            _ if group.concentric.is_some() => "concentric",
            Some(own) if fit != own.great => "small",
            _ => "great",
        };
        let drawn = drawn_circle(self.space, fit.circle, self.places, &group.members);
        let whole = painted(Geometry::Circle(drawn), "circle", number, Some(name))
            .with("fit", kind)
            .with("points", group.members.len())
            .with("center_lat", center.lat())
            .with("center_lon", center.lon())
            .with("radius_deg", degrees(drawn.radius()))
            .with("radius_km", km(self.space.body, drawn.radius()))
            .with("sigma_radius_deg", fit.radius_sigma.map(degrees))
            .with("rms_deg", degrees(fit.rms))
            .with("p_small", group.own.and_then(|own| own.p_small));
        let center = Geometry::Point(fit.circle.center());
        let center = painted(center, "center", number, Some(center_name))
            .with("sigma_major_deg", degrees(fit.center_major))
            .with("sigma_minor_deg", degrees(fit.center_minor))
            .with("sigma_bearing_deg", degrees(fit.center_bearing));
        [whole, center]
    }
}
