//! Everything that a game learns from outside, as plain data.
//!
//! Live, scripted and replayed input all become one [`FrameInput`] a frame, and the game sees only the
//! [`InputState`] that those records add up to. That is what makes a run repeatable: [`Recorder`] writes
//! the records as text, and [`Script`] reads them back. This layer knows no device, file or other module.

mod button;
mod event;
#[cfg(test)]
mod generate;
mod pad;
mod place;
mod script;
mod state;

pub use button::Button;
pub use event::{Fact, FrameInput, InputEvent, Question};
pub use pad::{Axis, AxisValue, Pad, PadAxis, PadButton};
pub use place::{Layout, Place};
pub use script::{Action, Recorder, Script};
pub use state::InputState;
