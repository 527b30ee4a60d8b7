//! Stations from a file or from a detected circle.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::web::app::App;
use crate::web::globe::fly_to;
use crate::web::logic::{Camera, format};
use crate::web::measure::fields::surface;
use crate::web::pool::run_file_request;
use crate::web::protocol::{FileRequest, FileResponse};
use crate::web::state::{MAX_OBSERVATIONS, Station, StationsError};
use cocircle_detect::DetectedCircle;
use cocircle_detect::bounding_cap;
use cocircle_geometry::spheroid::Surface;
use cocircle_geometry::{Angle, Measurement, Observation, round_degrees};

pub fn distance(arc: Angle, surface: Surface) -> Measurement {
    surface.km_per_radian().map_or(Measurement::DistanceDeg(round_degrees(arc.degrees())), |km| {
        Measurement::DistanceKm((km * arc.radians() * 1e6).round() / 1e6)
    })
}

/// Refitting a circle is a fix: its centre lies at its radius from every member.
pub fn take_members(app: App, found: &DetectedCircle) {
    let Some(displayed) = app.displayed.get() else { return };
    let reading = distance(found.circle.radius(), surface(app));
    let members =
        found.members.iter().step_by(found.members.len().div_ceil(MAX_OBSERVATIONS).max(1));
    app.measure.write().stations = members
        .map(|&index| Observation::new(displayed.edited.points[index as usize].into(), reading))
        .map(Station::from)
        .collect();
    fly_to(app, Camera::framing(found.circle));
}

pub fn open_stations(app: App, file: web_sys::File) {
    spawn_local(async move {
        let refuse = |cause: &str| app.show_file_error("open", &file.name(), cause);
        match run_file_request(
            FileRequest::OpenStations,
            Some(&file),
            format!("Reading {}", file.name()),
            app.file_task,
        )
        .await
        {
            Some(FileResponse::Stations { observations, .. })
                if observations.len() > MAX_OBSERVATIONS =>
            {
                refuse(&StationsError::TooMany.to_string());
            }
            Some(FileResponse::Stations { observations, notes }) => {
                let stations = Vec::from_iter(observations.iter().map(|it| it.station.point()));
                app.measure.write().stations =
                    observations.into_iter().map(Station::from).collect();
                app.alert.set(None);
                app.notice.set((!notes.is_empty()).then(|| {
                    Vec::from_iter(notes.iter().map(|note| format::sentence(note))).join("\n")
                }));
                fly_to(app, Camera::framing(bounding_cap(&stations)));
            }
            Some(FileResponse::Refused { cause, .. }) => refuse(&cause),
            _ => {}
        }
    });
}
