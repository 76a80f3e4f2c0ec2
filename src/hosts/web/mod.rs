//! A game in a browser. mgjit writes a [`parcel`], and the *player*, which is this crate built for wasm32, runs it.
//!
//! page/ has the HTML and the JavaScript, which only connect the canvas, sound, input and storage. `player::browser`
//! is all that the player asks of them, and `player::exports` all that they ask of it.

#[cfg(any(test, target_family = "wasm"))]
mod pace;
#[cfg(not(target_family = "wasm"))]
pub mod page;
pub mod parcel;
#[cfg(target_family = "wasm")]
mod player;

/// What a player has among its bytes, before its stamp and a line end.
pub const MARK: &str = "mgjit-player ";
/// The version, and a hash of the player's source. A parcel is only for a player with the same stamp.
pub const STAMP: &str = env!("MGJIT_PLAYER_STAMP");
