//! The tasks of the automatic search, which finds each circle's radius and width and how many there are.
//!
//! `clusters` first accounts for the round heaps. `seeds` proposes rough circles at a ladder of
//! tolerances, over all the points and over neighbourhoods of every size. `candidate` fits a band
//! from each and judges it, and `members` settles the one that is chosen.

mod candidate;
mod clusters;
mod field;
mod iteration;
mod members;
mod poll;
mod seeds;
mod task;
mod tree;

pub use candidate::BandCandidate;
pub(crate) use field::{Field, MAX_FIELD_SIZE};
pub use iteration::AutoIteration;
pub use members::SettledBand;
pub(crate) use members::detected;
pub use poll::Seed;
pub(crate) use seeds::{best_distinct, plan};
pub use task::{AutoOutput, AutoTask};
