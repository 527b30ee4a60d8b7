//! What the pointer and the keys do on the globe.

use std::cell::Cell;
use std::rc::Rc;

use glam::DVec2;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{Element, KeyboardEvent};

use crate::web::app::{App, Hover, Mode};
use crate::web::browser::pointer::{self, Gesture};
use crate::web::browser::{listen, next_frame, now, prefers_still};
use crate::web::engine::{begin_edit, edit};
use crate::web::logic::Camera;
use crate::web::state::Through;
use cocircle_geometry::{LatLon, Point};

const FLIGHT_MS: f64 = 600.0;
const HOVER_RADIUS: f64 = 7.0;
/// How far from the middle the keyboard reaches, in pixels.
const KEY_RADIUS: f64 = 16.0;

/// What a drag moves.
#[derive(Clone, Copy, PartialEq)]
enum DragTarget {
    Globe,
    Handle(usize),
    /// Its edit begins with its first move.
    Point {
        index: usize,
        has_moved: bool,
    },
}

pub fn on_gestures(app: App, element: &Element) {
    let target = Rc::new(Cell::new(DragTarget::Globe));
    // What the keyboard has picked up, and carries in the middle of the view.
    let carried = Rc::new(Cell::new(DragTarget::Globe));

    let on_nudge = carried.clone();
    pointer::on_gestures(element, app.pointer, move |gesture| match gesture {
        Gesture::Hover(at) => hover(app, at),
        Gesture::Press { at, radius } => {
            on_nudge.set(DragTarget::Globe);
            target.set(target_at(app, at, radius));
        }
        Gesture::Drag { shift, .. } if target.get() == DragTarget::Globe => turn(app, shift),
        Gesture::Drag { to, .. } => carry(app, &target, to),
        Gesture::Click { at, radius } => click(app, at, radius),
        Gesture::Zoom { factor, at } => app.camera.set(app.viewport.get().zoomed(factor, at)),
        Gesture::Nudge(shift) => {
            turn(app, shift);
            carry(app, &on_nudge, middle(app));
        }
    });

    listen(element, "keydown", move |event: KeyboardEvent| {
        let at = middle(app);
        let under = target_at(app, middle(app), KEY_RADIUS);
        match event.key().as_str() {
            "Enter" | "Escape" if carried.get() != DragTarget::Globe => {
                carried.set(DragTarget::Globe)
            }
            "Enter" if under != DragTarget::Globe => carried.set(under),
            "Enter" | " " => click(app, at, KEY_RADIUS),
            "n" => visit_next(app),
            _ => return,
        }
        event.prevent_default();
    });
}

/// Moves the camera there in one smooth flight, which any other move ends.
pub fn fly_to(app: App, goal: Camera) {
    if prefers_still() {
        return app.camera.set(goal);
    }
    let start = app.camera.get_untracked();
    let since = now();
    spawn_local(async move {
        let mut last = start;
        while last != goal {
            next_frame().await;
            if app.camera.get_untracked() != last {
                return;
            }
            let time = (now() - since) / FLIGHT_MS;
            last = if time < 1.0 {
                start.towards(goal, time * time * (3.0 - 2.0 * time))
            } else {
                goal
            };
            app.camera.set(last);
        }
    });
}

fn middle(app: App) -> DVec2 {
    app.viewport.get().size / 2.0
}

fn handles(app: App) -> Vec<Point> {
    app.tool.get().map(|tool| tool.handles()).unwrap_or_default()
}

/// A handle is larger than a point, and can be taken farther from its middle.
fn handle_at(app: App, at: DVec2, radius: f64) -> Option<usize> {
    app.viewport.get().pick(&handles(app), at, 1.5 * radius * app.ui_scale.get())
}

fn point_at(app: App, at: DVec2, radius: f64) -> Option<usize> {
    app.viewport.get().pick(&app.edited.get().points, at, radius)
}

fn target_at(app: App, at: DVec2, radius: f64) -> DragTarget {
    let point =
        || point_at(app, at, radius).map(|index| DragTarget::Point { index, has_moved: false });
    let movable = || (app.mode.get() == Mode::Place).then(point)?;
    handle_at(app, at, radius).map(DragTarget::Handle).or_else(movable).unwrap_or(DragTarget::Globe)
}

fn turn(app: App, shift: DVec2) {
    hover(app, None);
    app.camera.set(app.viewport.get().dragged(shift));
}

fn carry(app: App, target: &Cell<DragTarget>, to: DVec2) {
    let Some(place) = app.viewport.get().unproject(to).map(rounded) else { return };
    match target.get() {
        DragTarget::Handle(handle) if handle < handles(app).len() => {
            app.tool.get().iter().for_each(|tool| tool.drag(handle, place));
        }
        DragTarget::Point { index, has_moved } if index < app.edited.get().points.len() => {
            if !has_moved {
                begin_edit(app);
                target.set(DragTarget::Point { index, has_moved: true });
            }
            let origin = app.edited.get().origin(index);
            app.edits.update(|edits| edits.shift(origin, place.into()));
        }
        _ => {}
    }
}

/// To a tenth of a metre on Earth, which keeps links short.
fn rounded(point: Point) -> Point {
    let [lat, lon] = [point.lat(), point.lon()].map(|degrees| (degrees * 1e6).round() / 1e6);
    Point::from_lat_lon(lat, lon).unwrap_or(point)
}

fn cell_at(app: App, at: DVec2) -> Option<Hover> {
    let grid = app
        .round
        .get()
        .filter(|_| app.visible.get().heat && app.mode.get() == Mode::Look)?
        .hough
        .params
        .grid();
    Some(Hover::Cell(grid.cell_at(app.viewport.get().unproject(at)?)))
}

fn hover(app: App, at: Option<DVec2>) {
    let at = at.filter(|&at| handle_at(app, at, HOVER_RADIUS).is_none());
    let hover = at.and_then(|at| {
        point_at(app, at, HOVER_RADIUS).map(Hover::Point).or_else(|| cell_at(app, at))
    });
    if app.hover.get() != hover {
        app.hover.set(hover);
    }
}

fn click(app: App, at: DVec2, radius: f64) {
    let edited = app.edited.get();
    let index = point_at(app, at, radius);
    let place = index
        .map(|index| edited.points[index])
        .or_else(|| app.viewport.get().unproject(at).map(rounded));
    let Some(place) = place else { return app.picked.set(None) };
    if app.tool.get().is_some_and(|tool| tool.click(place, handle_at(app, at, radius))) {
        return;
    }
    match (app.mode.get(), index) {
        (Mode::Place, None) => edit(app, |edits| edits.add(place.into())),
        (Mode::Erase, Some(index)) => edit(app, |edits| edits.delete(edited.origin(index))),
        (Mode::Through, _) => {
            let name = index.map(|index| edited.title(index)).unwrap_or_default();
            app.choose(|search| search.through = Some(Through { name, at: LatLon::from(place) }));
            app.mode.set(Mode::Look);
        }
        (Mode::Look, _) => {
            app.picked.set(index);
            // A finger cannot hover.
            app.hover.set(if index.is_none() { cell_at(app, at) } else { None });
        }
        _ => {}
    }
}

/// Brings the next handle, or else the next point, to the middle of the view.
fn visit_next(app: App) {
    let handles = handles(app);
    let edited = app.edited.get();
    let stops = if handles.is_empty() { &edited.points[..] } else { &handles };
    let next = app.viewport.get().pick(stops, middle(app), 1.0).map_or(0, |index| index + 1);
    if let Some(&stop) = stops.get(next).or(stops.first()) {
        app.camera.set(Camera::over(stop, app.camera.get().zoom));
    }
}
