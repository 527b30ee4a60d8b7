//! What a file may hold.

/// The largest file, also once unzipped.
pub const MAX_BYTES: u64 = 512 << 20;
/// The most points that a file may give.
pub const MAX_POINTS: usize = 5_000_000;
pub const MAX_CELLS: usize = 150_000_000;
/// As in Excel.
pub const MAX_COLUMNS: usize = 16_384;
/// How deeply JSON and XML may nest.
pub const MAX_DEPTH: usize = 64;
/// How many skipped rows are listed; all are counted.
pub const MAX_LISTED: usize = 10_000;
