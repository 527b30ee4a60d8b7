//! The size of the sphere, and lengths that carry their unit.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Angle;
use crate::sphere::math;

/// The sphere that the points lie on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Body {
    #[default]
    Earth,
    Moon,
    Mars,
    Sky,
    /// A sphere of this radius in km.
    Custom(f64),
}

/// A length as the user gave it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Length {
    /// Degrees of arc.
    Degrees(f64),
    /// Along the surface.
    Km(f64),
    /// The paper's r/R: the sine of the angular radius.
    Sine(f64),
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LengthError {
    #[error("\"{0}\" is not a length; give a number and its unit, as in 30deg, 1500km or 0.5R")]
    Unreadable(String),
    #[error("a length cannot be negative, but got {0}")]
    Negative(String),
    #[error("r/R is the sine of the radius and cannot exceed 1, but got {0}")]
    SineAboveOne(String),
    #[error("km mean nothing on the sky; give the length in deg")]
    KmOnSky,
    #[error("\"{0}\" is not a body; give earth, moon, mars, sky or a radius such as 2440km")]
    Body(String),
}

impl Body {
    /// The mean radius; the sky has none.
    pub fn radius_km(self) -> Option<f64> {
        match self {
            Self::Earth => Some(6371.0088),
            Self::Moon => Some(1737.4),
            Self::Mars => Some(3389.5),
            Self::Sky => None,
            Self::Custom(km) => Some(km),
        }
    }

    /// The length of `angle` along the surface.
    pub fn km(self, angle: Angle) -> Option<f64> {
        self.radius_km().map(|radius| radius * angle.radians())
    }
}

impl Length {
    /// The angle that this length spans on `body`.
    pub fn on(self, body: Body) -> Result<Angle, LengthError> {
        Ok(match self {
            Self::Degrees(degrees) => Angle::from_degrees(degrees),
            Self::Sine(sine) => Angle::from_radians(math::asin(sine)),
            Self::Km(km) => Angle::from_radians(km / body.radius_km().ok_or(LengthError::KmOnSky)?),
        })
    }
}

impl FromStr for Length {
    type Err = LengthError;
    fn from_str(text: &str) -> Result<Self, LengthError> {
        let before = |unit: &str| {
            let number = text.trim().strip_suffix(unit)?.trim().parse::<f64>().ok()?;
            number.is_finite().then_some(number)
        };
        let length = (before("deg").or(before("°")).map(Self::Degrees))
            .or(before("km").map(Self::Km))
            .or(before("R").map(Self::Sine))
            .ok_or_else(|| LengthError::Unreadable(text.into()))?;
        match length {
            Self::Degrees(n) | Self::Km(n) | Self::Sine(n) if n < 0.0 => {
                Err(LengthError::Negative(text.into()))
            }
            Self::Sine(sine) if sine > 1.0 => Err(LengthError::SineAboveOne(text.into())),
            _ => Ok(length),
        }
    }
}

impl FromStr for Body {
    type Err = LengthError;
    fn from_str(text: &str) -> Result<Self, LengthError> {
        match (text.to_lowercase().as_str(), text.parse()) {
            ("earth", _) => Ok(Self::Earth),
            ("moon", _) => Ok(Self::Moon),
            ("mars", _) => Ok(Self::Mars),
            ("sky", _) => Ok(Self::Sky),
            (_, Ok(Length::Km(km))) if km > 0.0 => Ok(Self::Custom(km)),
            _ => Err(LengthError::Body(text.into())),
        }
    }
}

impl Display for Body {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Earth => out.write_str("earth"),
            Self::Moon => out.write_str("moon"),
            Self::Mars => out.write_str("mars"),
            Self::Sky => out.write_str("sky"),
            Self::Custom(km) => write!(out, "{km}km"),
        }
    }
}
