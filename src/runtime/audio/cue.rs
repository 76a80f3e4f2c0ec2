//! What the game's side of sound tells the mixer.

use super::clip::ClipId;

/// One playing of a clip. A voice has several when its plays overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlayId(pub u64);

/// Everything about a play that can change while it lasts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Levels {
    /// Left and right, with volume, pan and master volume folded in.
    pub gains: [f32; 2],
    /// Where the gains go from here.
    pub glide: Option<Glide>,
    pub pitch: f64,
    pub paused: bool,
}

/// What is left of a fade. The mixer draws the whole line, so that it stays straight however frames are timed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glide {
    /// Tells one fade from the next.
    pub serial: u64,
    pub gains: [f32; 2],
    pub seconds: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Start {
    pub play: PlayId,
    pub clip: ClipId,
    pub looping: bool,
    /// Seconds into the clip.
    pub position: f64,
    pub levels: Levels,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    Start(Start),
    Adjust(PlayId, Levels),
    Stop(PlayId),
}

/// One change to what is heard, to be given to [`Mixer::apply`](super::Mixer::apply) or dropped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cue(pub(super) Action);
