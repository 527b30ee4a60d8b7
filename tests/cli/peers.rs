//! Directions and frames against mplstereonet, PmagPy and astropy. `scripts/peers.py` asks them.

use cocircle::Point;
use serde_json::Value;

use crate::{answer, numbers};

fn cases(name: &str) -> Vec<Value> {
    let peers: Value = serde_json::from_str(include_str!("peers.json")).unwrap();
    peers[name].as_array().unwrap().clone()
}

/// In degrees, from an object with `lat` and `lon` to a pair of them.
fn apart(ours: &Value, theirs: &Value) -> f64 {
    let [lat, lon] = ["lat", "lon"].map(|field| ours[field].as_f64().unwrap());
    let theirs = numbers(theirs);
    let [ours, theirs] =
        [[lat, lon], [theirs[0], theirs[1]]].map(|[lat, lon]| Point::from_lat_lon(lat, lon));
    ours.unwrap().distance(theirs.unwrap()).degrees()
}

fn table<'a>(headings: &str, rows: impl IntoIterator<Item = &'a Value>) -> String {
    let rows = rows.into_iter().map(|row| format!("\n{},{}", row[0], row[1]));
    [headings.into()].into_iter().chain(rows).collect()
}

#[test]
fn quadrants_give_the_poles_of_mplstereonet() {
    let cases = cases("quadrants");
    let read = answer("points -", &table("strike,dip", cases.iter().map(|case| &case["cells"])));
    for (index, case) in cases.iter().enumerate() {
        assert!(apart(&read["points"][index], &case["pole"]) < 1e-6, "{case}");
    }
}

#[test]
fn planes_give_the_poles_and_the_fold_axis_of_mplstereonet() {
    for case in cases("girdles") {
        let file = table("strike,dip", case["planes"].as_array().unwrap());
        let read = answer("points -", &file);
        for (index, pole) in case["poles"].as_array().unwrap().iter().enumerate() {
            assert!(apart(&read["points"][index], pole) < 1e-6);
        }
        assert!(apart(&answer("fit -", &file)["fits"][0]["great"], &case["axis"]) < 1e-6);
    }
}

#[test]
fn directions_give_the_least_eigenvector_of_pmagpy() {
    for case in cases("demagnetisations") {
        let fit = answer("fit -", &table("dec,inc", case["directions"].as_array().unwrap()));
        let apart = apart(&fit["fits"][0]["great"], &case["pole"]);
        assert!(apart.min(180.0 - apart) < 1e-4, "{apart}");
    }
}

#[test]
fn every_frame_converts_to_every_other_as_in_astropy() {
    let stars = cases("stars");
    let frames = [("equatorial", "dec,ra"), ("galactic", "glat,glon"), ("ecliptic", "elat,elon")];
    for (from, headings) in frames {
        let file = table(headings, stars.iter().map(|star| &star[from]));
        for (to, _) in frames {
            let read = answer(&format!("points - --frame {to}"), &file);
            for (index, star) in stars.iter().enumerate() {
                let seconds = 3600.0 * apart(&read["points"][index], &star[to]);
                assert!(seconds < 0.06, "{from} to {to}: {seconds}″");
            }
        }
    }
}
