//! What the developer keys ask for.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// F1
    Help,
    /// F5
    Restart,
    /// F6
    Pause,
    /// F7
    Back,
    /// F8
    Forward,
    /// F9
    Inspect(InspectorMode),
    /// While the inspector has the arrow keys.
    Browse(Move),
    /// F12
    Screenshot,
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
    In,
    Out,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scrub {
    Back,
    Forward,
}

/// What a press asks of the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Command(Command),
    ToggleFullscreen,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum InspectorMode {
    #[default]
    Closed,
    /// It has the arrow keys.
    Browsing,
    Watching,
}

impl InspectorMode {
    pub fn next(self) -> InspectorMode {
        match self {
            InspectorMode::Closed => InspectorMode::Browsing,
            InspectorMode::Browsing => InspectorMode::Watching,
            InspectorMode::Watching => InspectorMode::Closed,
        }
    }
}

impl Move {
    pub fn of_key(name: &str) -> Option<Move> {
        Some(match name {
            "Up" => Move::Up,
            "Down" => Move::Down,
            "PageUp" => Move::PageUp,
            "PageDown" => Move::PageDown,
            "Home" => Move::First,
            "End" => Move::Last,
            "Right" => Move::In,
            "Left" => Move::Out,
            _ => return None,
        })
    }
}
