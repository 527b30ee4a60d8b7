//! Bytes in, points out, with notes on every guess.
