//! A photo's result as JSON, as CSV and as a picture.

use std::io::{self, Write};

use cocircle_geometry::{Angle, LatLon, Point, round_degrees};
use cocircle_io::export::CsvWriter;
use serde_json::{Value, json};

use super::{Line, Photo, PhotoResult, Vertical};

const HEADINGS: [&str; 11] = [
    "kind",
    "index",
    "lat",
    "lon",
    "start_lat",
    "start_lon",
    "end_lat",
    "end_lon",
    "length_deg",
    "points",
    "vanishing_point",
];

fn degrees(angle: Angle) -> f64 {
    round_degrees(angle.degrees())
}

impl PhotoResult {
    /// Writes the JSON of `cocircle photo`.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let line = |line: Line| {
            let [start, end] = line.ends().map(LatLon::from);
            json!({
                "pole": LatLon::from(line.pole()),
                "start": start,
                "end": end,
                "length_deg": degrees(line.length()),
                "points": line.points(),
            })
        };
        let vanishing_point = |(index, &point): (usize, &Point)| {
            let place = LatLon::from(point);
            let own =
                self.lines().enumerate().filter(|(_, it)| it.vanishing_point() == Some(index));
            let lines = Vec::from_iter(own.map(|(index, _)| index));
            json!({ "lat": place.lat(), "lon": place.lon(), "lines": lines })
        };
        let angle = |of: fn(Vertical) -> Angle| self.vertical().map(|it| degrees(of(it)));
        let json = json!({
            "version": 1,
            "notes": Value::from_iter(self.notes().iter().map(ToString::to_string)),
            "up": self.vertical().map(|it| LatLon::from(it.up)),
            "up_sigma_deg": angle(|it| it.sigma),
            "tilt_deg": angle(Vertical::tilt),
            "pitch_deg": angle(Vertical::pitch),
            "roll_deg": angle(Vertical::roll),
            "horizon": self.vertical().map(|it| json!({ "highest": LatLon::from(it.highest()) })),
            "vanishing_points": Value::from_iter(self.vanishing_points().iter().enumerate().map(vanishing_point)),
            "lines": Value::from_iter(self.lines().map(line)),
        });
        serde_json::to_writer(&mut *out, &json)?;
        writeln!(out)
    }

    /// Writes one row for up, one for each vanishing point, and one for each line with its pole.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut csv = CsvWriter::with_byte_order_mark(out)?;
        csv.row(&HEADINGS)?;
        let mut row = |kind: &str, index: usize, points: &[Point], rest: &[f64]| {
            csv.text(kind)?;
            let places =
                points.iter().map(|&it| LatLon::from(it)).flat_map(|it| [it.lat(), it.lon()]);
            let mut numbers = [index as f64].into_iter().chain(places).chain(rest.iter().copied());
            for _ in 1..HEADINGS.len() {
                match numbers.next() {
                    Some(number) => csv.number(number)?,
                    None => csv.blank()?,
                }
            }
            csv.end_row()
        };
        if let Some(vertical) = self.vertical() {
            row("up", 0, &[vertical.up], &[])?;
        }
        for (index, &point) in self.vanishing_points().iter().enumerate() {
            row("vanishing_point", index, &[point], &[])?;
        }
        for (index, line) in self.lines().enumerate() {
            let [start, end] = line.ends();
            let mut rest = vec![degrees(line.length()), line.points() as f64];
            rest.extend(line.vanishing_point().map(|index| index as f64));
            row("line", index, &[line.pole(), start, end], &rest)?;
        }
        Ok(())
    }

    /// A PNG file of `photo`, dimmed and at most 4096 pixels wide, with the lines in the colours of
    /// their vanishing points and the horizon in dashes.
    pub fn draw(&self, photo: &Photo) -> Vec<u8> {
        cocircle_photo::draw(&photo.0.picture, &self.0).to_png()
    }
}
