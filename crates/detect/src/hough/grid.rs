//! The quantization of the sphere into rings and cells (section 6 of the paper).

use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use cocircle_geometry::{Angle, Point, math, round_degrees};

/// Within this many radians (6 µm on Earth) of an edge counts as on it, so that round
/// coordinates fall in the same cell on every platform.
pub(super) const ON_EDGE: f64 = 1e-12;

/// Rings of equal height, each cut into equal cells.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    rings: u32,
    kind: GridKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum GridKind {
    /// Cells of about this many square degrees.
    EqualArea(f64),
    /// This many cells in every ring.
    Uniform(u32),
}

/// A cell. The order is the one that breaks ties: by ring, then by φ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cell {
    /// From 0 at the north pole.
    pub ring: u32,
    /// From 0 at φ = 0, eastwards.
    pub column: u32,
}

/// Why there is no such grid.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum GridError {
    /// Δθ is out of range.
    #[error("Δθ must be between 0.01° and 180°, but is {0}°")]
    Dtheta(f64),
    /// Δφ is out of range.
    #[error("Δφ must be between 0.01° and 360°, but is {0}°")]
    Dphi(f64),
    /// ΔS is out of range.
    #[error("ΔS must be between 0.0001 and 41253 square degrees, but is {0}")]
    Area(f64),
    /// ΔS is too small for Δθ.
    #[error("ΔS = {area} makes cells under 0.001° wide at Δθ = {dtheta}°; raise ΔS or lower Δθ")]
    Slivers {
        /// ΔS.
        area: f64,
        /// Δθ.
        dtheta: f64,
    },
}

impl Grid {
    const DTHETA: RangeInclusive<f64> = 0.01..=180.0;
    const DPHI: RangeInclusive<f64> = 0.01..=360.0;
    const AREA: RangeInclusive<f64> = 0.0001..=41253.0;
    const MIN_CELL_WIDTH: f64 = 0.001;

    /// Almost-equal-area cells (equation 14), from degrees and square degrees. ΔS defaults to Δθ².
    pub fn equal_area(dtheta: f64, area: Option<f64>) -> Result<Self, GridError> {
        let rings = Self::rings_for(dtheta)?;
        let dtheta = 180.0 / f64::from(rings);
        match area {
            Some(area) if !Self::AREA.contains(&area) => Err(GridError::Area(area)),
            Some(area) if round_degrees(area / dtheta) < Self::MIN_CELL_WIDTH => {
                Err(GridError::Slivers { area, dtheta: round_degrees(dtheta) })
            }
            _ => Ok(Self { rings, kind: GridKind::EqualArea(area.unwrap_or(dtheta * dtheta)) }),
        }
    }

    /// Cells of equal Δθ and Δφ, in degrees. Δφ defaults to Δθ.
    pub fn uniform(dtheta: f64, dphi: Option<f64>) -> Result<Self, GridError> {
        let rings = Self::rings_for(dtheta)?;
        let columns = match dphi {
            None => 2 * rings,
            Some(dphi) if Self::DPHI.contains(&dphi) => (360.0 / dphi).round() as u32,
            Some(dphi) => return Err(GridError::Dphi(dphi)),
        };
        Ok(Self { rings, kind: GridKind::Uniform(columns) })
    }

    fn rings_for(dtheta: f64) -> Result<u32, GridError> {
        if !Self::DTHETA.contains(&dtheta) {
            return Err(GridError::Dtheta(dtheta));
        }
        Ok((180.0 / dtheta).round() as u32)
    }

    /// The same kind of grid with cells about `factor` times as wide and as high.
    pub fn coarser(self, factor: f64) -> Self {
        let shrink = |count: u32| ((f64::from(count) / factor) as u32).max(1);
        let kind = match self.kind {
            GridKind::EqualArea(area) => GridKind::EqualArea(area * factor * factor),
            GridKind::Uniform(columns) => GridKind::Uniform(shrink(columns)),
        };
        Self { rings: shrink(self.rings), kind }
    }

    /// The number of rings.
    pub fn rings(self) -> u32 {
        self.rings
    }

    /// Whether every ring has the same number of cells.
    pub fn is_uniform(self) -> bool {
        matches!(self.kind, GridKind::Uniform(_))
    }

    /// Δθ, snapped so that the rings tile the sphere.
    pub fn dtheta(self) -> Angle {
        Angle::from_radians(PI / f64::from(self.rings))
    }

    /// The polar angle `rings` rings down from the north pole.
    pub(super) fn theta(self, rings: f64) -> f64 {
        PI * rings / f64::from(self.rings)
    }

    /// The ring as far from the south pole as `ring` is from the north pole.
    pub fn mirror_ring(self, ring: u32) -> u32 {
        self.rings - 1 - ring
    }

    /// The sine of the ring's central θ, equal to the last bit for mirror rings.
    fn sine(self, ring: u32) -> f64 {
        math::sin(self.theta(f64::from(ring.min(self.mirror_ring(ring))) + 0.5))
    }

    /// The number of cells in `ring`.
    pub fn columns(self, ring: u32) -> u32 {
        match self.kind {
            GridKind::Uniform(columns) => columns,
            GridKind::EqualArea(area) => {
                let exact = 360.0 * self.dtheta().degrees() * self.sine(ring) / area;
                // sin 30° is not quite ½, and must not round a half down.
                ((exact + 1e-9).round() as u32).max(1)
            }
        }
    }

    /// The number of cells in the longest ring.
    pub fn max_columns(self) -> u32 {
        self.columns(self.rings / 2)
    }

    /// The number of cells on the whole sphere.
    pub fn cells(self) -> f64 {
        (0..self.rings).map(|ring| f64::from(self.columns(ring))).sum()
    }

    /// The area of a cell of `ring`, in steradians.
    pub fn area(self, ring: u32) -> f64 {
        let belt = 2.0 * TAU * self.sine(ring) * math::sin(self.dtheta().radians() / 2.0);
        belt / f64::from(self.columns(ring))
    }

    /// Whether the grid has this cell.
    pub fn contains(self, cell: Cell) -> bool {
        cell.ring < self.rings && cell.column < self.columns(cell.ring)
    }

    /// The middle of `cell`.
    pub fn center(self, cell: Cell) -> Point {
        let phi = TAU * (f64::from(cell.column) + 0.5) / f64::from(self.columns(cell.ring));
        let theta = self.theta(f64::from(cell.ring) + 0.5);
        Point::from_polar(Angle::from_radians(theta), Angle::from_radians(phi))
    }

    /// The cell that holds `point`.
    pub fn cell_at(self, point: Point) -> Cell {
        let rings = (point.theta().radians() + ON_EDGE) / self.dtheta().radians();
        let ring = (rings as u32).min(self.rings - 1);
        let columns = self.columns(ring);
        let turns = (point.phi().radians() + ON_EDGE) / TAU;
        Cell { ring, column: (turns * f64::from(columns)) as u32 % columns }
    }

    /// The error bound γ of `ring`: from a cell's centre to its farthest point.
    ///
    /// Equation 17 is half the diagonal of a flat cell, which is too small near the poles.
    pub fn gamma(self, ring: u32) -> Angle {
        let columns = self.columns(ring);
        if columns == 1 && ring == self.mirror_ring(ring) {
            // The cell is a whole belt around the equator, and holds its centre's antipode.
            return Angle::from_radians(PI);
        }
        let center = self.center(Cell { ring, column: 0 });
        let to_corner = |edge: u32| {
            let theta = Angle::from_radians(self.theta(f64::from(edge)));
            center.distance(Point::from_polar(theta, Angle::ZERO)).radians()
        };
        Angle::from_radians(to_corner(ring).max(to_corner(ring + 1)) + 3.0 * ON_EDGE)
    }
}
