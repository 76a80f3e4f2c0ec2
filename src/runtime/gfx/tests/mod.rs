//! Drawing and decoding, as a game sees them.

mod decoding;
mod drawing;
mod properties;
