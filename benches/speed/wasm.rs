//! Offers the sweep's benchmark to a browser.

mod sweeps;

use cocircle_io::import::{ReadOptions, read};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// The timings as JSON.
#[wasm_bindgen]
pub fn compare(csv: &str, dtheta: f64, radius_deg: f64) -> Result<String, JsError> {
    let points = read(csv.into(), &ReadOptions::default(), &mut |_| ())?.points;
    Ok(serde_json::to_string(&sweeps::compare(&points, dtheta, radius_deg, now))?)
}

fn main() {}
