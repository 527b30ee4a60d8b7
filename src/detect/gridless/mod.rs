//! Searches that need no grid.
