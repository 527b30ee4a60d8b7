//! How a slider's travel maps to values.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Linear {
        min: f64,
        max: f64,
        step: f64,
    },
    /// Round numbers, about equally far apart in ratio, from the stop at `min` to that at `max`.
    Ratio {
        min: f64,
        max: f64,
    },
    /// The squares of those.
    Area {
        min: f64,
        max: f64,
    },
}

/// The stops of one decade. As degrees, all of them divide 180 up to 10.
const DECADE: [f64; 12] = [1.0, 1.2, 1.5, 1.8, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5, 9.0];

fn stop(position: f64) -> f64 {
    let decade = (position / DECADE.len() as f64).floor();
    let digits = DECADE[(position - decade * DECADE.len() as f64) as usize];
    cocircle_geometry::round_degrees(digits * 10f64.powf(decade))
}

fn nearest_stop(value: f64) -> f64 {
    let guess = (value.log10() * DECADE.len() as f64).round();
    let error = |position: &f64| (stop(*position) / value).ln().abs();
    [-1.0, 0.0, 1.0, 2.0]
        .map(|offset| guess + offset)
        .into_iter()
        .min_by(|a, b| error(a).total_cmp(&error(b)))
        .unwrap_or(guess)
}

impl Scale {
    /// The slider's least and greatest position, and its step.
    pub fn slider_range(self) -> [f64; 3] {
        match self {
            Self::Linear { min, max, step } => [min, max, step],
            Self::Ratio { min, max } | Self::Area { min, max } => {
                [self.position(min), self.position(max), 1.0]
            }
        }
    }

    pub fn position(self, value: f64) -> f64 {
        match self {
            Self::Linear { .. } => value,
            Self::Ratio { .. } => nearest_stop(value),
            Self::Area { .. } => nearest_stop(value.sqrt()),
        }
    }

    pub fn value(self, position: f64) -> f64 {
        match self {
            Self::Linear { .. } => position,
            Self::Ratio { .. } => stop(position),
            Self::Area { .. } => cocircle_geometry::round_degrees(stop(position).powi(2)),
        }
    }
}

/// The multiples of `step` from `first` to `last`, neither of which is negative.
pub fn ticks(first: f64, last: f64, step: f64) -> impl Iterator<Item = f64> {
    /// More than any axis has room for. A step of 0 would give billions.
    const MAX_TICKS: usize = 500;
    let multiples = (first / step - 1e-9).ceil() as u32..=(last / step + 1e-9) as u32;
    multiples.take(MAX_TICKS).map(move |multiple| f64::from(multiple) * step)
}
