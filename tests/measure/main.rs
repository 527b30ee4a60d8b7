//! The measuring mathematics against published figures, and its commands as a user runs them.

mod reference;
