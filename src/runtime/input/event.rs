//! The record of one frame's input, which is all that a replay needs to repeat that frame.

use super::{Axis, AxisValue, Button, Pad, Place};

/// One thing that the player did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputEvent {
    Down(Button),
    Up(Button),
    /// The button is found to be down, having been pressed where the game could not see it.
    Held(Button),
    /// What the player's keyboard has printed in a place.
    Label(Place, char),
    /// The pointer's x and y in canvas pixels. It may be outside the canvas.
    Mouse(i32, i32),
    /// Notches turned away from the player; negative is towards.
    Wheel(i32),
    /// A typed character, after the keyboard layout and dead keys.
    Text(char),
    Axis(Axis, AxisValue),
    PadConnected(Pad),
    PadDisconnected(Pad),
    Focus(bool),
    /// The window's width and height in screen pixels. 0 by 0 means that there is no window.
    WindowSize(u32, u32),
}

/// Something that a game can ask of the machine it runs on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    /// The date and time of day.
    Clock,
    /// The temperature sensor's reading.
    Sensor,
    /// The values that earlier runs saved.
    Saved,
    /// The text of the file with this name.
    File(String),
    /// Whether writing the file with this name succeeded.
    Wrote(String),
}

/// A question and the answer that the game got. What an answer's text means is the asker's business.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    pub question: Question,
    pub answer: Option<String>,
}

/// Everything that reached the game from outside in one frame, in order. Frame 0 is start-up, and has
/// only facts. An empty record allocates nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FrameInput {
    pub events: Vec<InputEvent>,
    pub facts: Vec<Fact>,
}
