//! A max-pooled window of the accumulator: all that a view ever asks for.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Cell, Grid};
use cocircle_geometry::Angle;

/// A part of the accumulator, and how finely it is wanted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AccumulatorWindow {
    grid: Grid,
    rings: Range<u32>,
    rings_per_row: u32,
    /// In turns; it may run past 0 or 1.
    across: Range<f64>,
    /// Whether `across` measures the ragged array of figure 16, in lengths of its longest row.
    ragged: bool,
}

/// Where one row of a window lies, on the sphere and in the image.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WindowRow {
    /// Equal bins that a whole turn would have. Where nothing is pooled, they are the cells.
    pub bins: u32,
    /// The first bin in the window.
    pub first: u32,
    /// How many bins the row has.
    pub length: u32,
    /// The first bin's place in `AccumulatorImage::values`.
    pub start: u32,
}

impl AccumulatorWindow {
    /// Enough for every cell of the whole sphere down to 0.25°.
    pub const MAX_ROWS: u32 = 720;
    /// The most bins in a row.
    pub const MAX_BINS: u32 = 1440;

    /// The whole sphere.
    pub fn whole(grid: Grid) -> Self {
        Self::new(grid, Angle::ZERO..Angle::RIGHT * 2.0, 0.0..1.0, false)
    }

    /// The rings that `theta` touches, over the turns `across`.
    pub fn new(grid: Grid, theta: Range<Angle>, across: Range<f64>, ragged: bool) -> Self {
        let rings = |theta: Angle| theta.radians() / grid.dtheta().radians();
        let first = (rings(theta.start) as u32).min(grid.rings() - 1);
        let rings = first..(rings(theta.end).ceil() as u32).clamp(first + 1, grid.rings());
        let rings_per_row = (rings.len() as u32).div_ceil(Self::MAX_ROWS);
        Self { grid, rings, rings_per_row, across, ragged }
    }

    /// The grid that it looks at.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The rings that it covers.
    pub fn rings(&self) -> Range<u32> {
        self.rings.clone()
    }

    /// How many rings are pooled into one row.
    pub fn rings_per_row(&self) -> u32 {
        self.rings_per_row
    }

    /// The row that holds `ring`, if any does.
    pub fn row_of(&self, ring: u32) -> Option<usize> {
        self.rings
            .contains(&ring)
            .then(|| ((ring - self.rings.start) / self.rings_per_row) as usize)
    }

    /// The rings of row `index`.
    pub fn rings_of(&self, index: usize) -> Range<u32> {
        let first = self.rings.start + index as u32 * self.rings_per_row;
        first..(first + self.rings_per_row).min(self.rings.end)
    }

    /// The most cells in a ring of row `index`: that of its ring nearest the equator.
    fn columns_of(&self, index: usize) -> u32 {
        let rings = self.rings_of(index);
        self.grid.columns((self.grid.rings() / 2).clamp(rings.start, rings.end - 1))
    }

    /// The layout of its rows, from the north.
    pub fn rows(&self) -> Vec<WindowRow> {
        let (widest, mut start) = (f64::from(self.grid.max_columns()), 0);
        let row = |index: usize| {
            let columns = self.columns_of(index);
            let place = |x: f64| {
                if self.ragged { (x * widest / f64::from(columns)).clamp(0.0, 1.0) } else { x }
            };
            let (west, east) = (place(self.across.start), place(self.across.end));
            let bins = columns.min((f64::from(Self::MAX_BINS) / (east - west).min(1.0)) as u32);
            let first = (west * f64::from(bins)).floor();
            let length = (((east * f64::from(bins)).ceil() - first) as u32).min(bins);
            let row =
                WindowRow { bins, first: first.rem_euclid(f64::from(bins)) as u32, length, start };
            start += length;
            row
        };
        (0..(self.rings.len()).div_ceil(self.rings_per_row as usize)).map(row).collect()
    }

    /// Whether every bin is one true cell.
    pub fn is_exact(&self) -> bool {
        self.rings_per_row == 1
            && self.rows().iter().enumerate().all(|(index, row)| row.bins == self.columns_of(index))
    }
}

impl WindowRow {
    /// Raises each of `values` to the greatest of the cells that its bin overlaps, times `weight`.
    pub fn max_pool(&self, votes: &[u32], weight: f32, values: &mut [f32]) {
        let raise = |value: &mut f32, votes: u32| {
            let weighted = votes as i32 as f32 * weight;
            *value = if weighted > *value { weighted } else { *value };
        };
        let (first, bins, columns) =
            (self.first as usize, u64::from(self.bins), votes.len() as u64);
        if bins == columns {
            let (before_wrap, after_wrap) =
                values.split_at_mut(values.len().min(votes.len() - first));
            for (values, votes) in [(before_wrap, &votes[first..]), (after_wrap, votes)] {
                values.iter_mut().zip(votes).for_each(|(value, &votes)| raise(value, votes));
            }
            return;
        }
        for (value, bin) in values.iter_mut().zip((first as u64..bins).chain(0..)) {
            let cells =
                (bin * columns / bins) as usize..((bin + 1) * columns).div_ceil(bins) as usize;
            raise(value, votes[cells].iter().copied().max().unwrap_or(0));
        }
    }
}

/// A window with its values.
#[derive(Clone, Debug, PartialEq)]
pub struct AccumulatorImage {
    /// The part of the accumulator.
    pub window: AccumulatorWindow,
    /// The window's rows.
    pub rows: Vec<WindowRow>,
    /// The rows' bins, end to end.
    pub values: Vec<f32>,
}

impl AccumulatorImage {
    /// No votes yet.
    pub fn blank(window: AccumulatorWindow) -> Self {
        let rows = window.rows();
        let length = rows.last().map_or(0, |row| row.start + row.length);
        Self { window, rows, values: vec![0.0; length as usize] }
    }

    /// Takes in rows that were pooled elsewhere: their indices, and their values end to end.
    pub fn merge(&mut self, indices: &[u32], mut values: &[f32]) {
        for &index in indices {
            let row = self.rows[index as usize];
            let (own, rest) = values.split_at(row.length as usize);
            let known = &mut self.values[row.start as usize..][..own.len()];
            if self.window.rings_per_row == 1 {
                known.copy_from_slice(own);
            } else {
                for (value, &new) in known.iter_mut().zip(own) {
                    *value = if new > *value { new } else { *value };
                }
            }
            values = rest;
        }
    }

    /// The value of the bin that holds the centre of `cell`.
    pub fn value_at(&self, cell: Cell) -> Option<f32> {
        let row = self.rows[self.window.row_of(cell.ring)?];
        let turns = (f64::from(cell.column) + 0.5) / f64::from(self.window.grid.columns(cell.ring));
        let offset = ((turns * f64::from(row.bins)) as u32 + row.bins - row.first) % row.bins;
        (offset < row.length).then(|| self.values[(row.start + offset) as usize])
    }
}
