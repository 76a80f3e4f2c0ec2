//! Writes a run's input as a script, while it happens.
//!
//! A recording matters most when the run ends badly. So each call writes its lines in one piece and
//! flushes them, and what has been written is a whole script at every moment.

use std::io::{self, Write};

use super::words::{quoted_path, quoted_text};
use super::{Action, NOWHERE, VERSION};
use crate::runtime::input::{Button, Fact, FrameInput, InputEvent, Question};

pub struct Recorder<W: Write> {
    out: W,
}

impl<W: Write> Recorder<W> {
    pub fn new(out: W, seed: u64) -> io::Result<Recorder<W>> {
        let mut recorder = Recorder { out };
        recorder.write(&format!("mgjit-input {VERSION}\nseed {seed}\n"))?;
        Ok(recorder)
    }

    /// Names the game, relative to the recording, which makes the recording a test.
    pub fn game(&mut self, path: &std::path::Path) -> io::Result<()> {
        self.write(&format!("game {}\n", quoted_path(path)))
    }

    /// May be called more than once for a tick: with its events before it runs, and its facts after.
    pub fn frame(&mut self, tick: u64, input: &FrameInput) -> io::Result<()> {
        // Start-up has no events, so any that came before the first frame belong to that frame.
        let events =
            input.events.chunk_by(share_a_line).map(|run| format!("{} {}\n", tick.max(1), event_words(run)));
        let facts = input.facts.iter().map(|fact| format!("{tick} fact {}\n", fact_words(fact)));
        self.write(&events.chain(facts).collect::<String>())
    }

    pub fn action(&mut self, tick: u64, action: &Action) -> io::Result<()> {
        let words = match action {
            Action::Screenshot(path) => format!("screenshot {}", quoted_path(path)),
            Action::Reload(path) => format!("reload {}", quoted_path(path)),
            Action::Rewind(frames) => format!("rewind {frames}"),
            Action::Restart => "restart".to_owned(),
        };
        self.write(&format!("{} {words}\n", tick.max(1)))
    }

    /// Writes a note for the reader, of any number of lines.
    pub fn comment(&mut self, text: &str) -> io::Result<()> {
        let lines = text.lines().map(|line| format!("# {}\n", line.replace(char::is_control, " ")));
        self.write(&lines.collect::<String>())
    }

    /// Marks where the run stopped, so that a replay stops there too, and gives the writer back.
    pub fn finish(mut self, last_tick: u64) -> io::Result<W> {
        self.write(&format!("{last_tick} end\n"))?;
        Ok(self.out)
    }

    fn write(&mut self, lines: &str) -> io::Result<()> {
        if lines.is_empty() {
            return Ok(());
        }
        self.out.write_all(lines.as_bytes())?;
        self.out.flush()
    }
}

fn share_a_line(first: &InputEvent, second: &InputEvent) -> bool {
    use InputEvent::{Down, Held, Text, Up};
    match (first, second) {
        (Down(key), Down(at)) | (Up(key), Up(at)) | (Held(key), Held(at)) => {
            key.is_key() && key.place().is_none() && at.place().is_some()
        }
        (Text(_), Text(_)) => true,
        _ => false,
    }
}

/// The place is left out where a reader would assume it.
fn button_words(button: Button, next: Option<&InputEvent>) -> String {
    let place = match next {
        Some(InputEvent::Down(at) | InputEvent::Up(at) | InputEvent::Held(at)) => at.place(),
        _ => None,
    };
    match place {
        _ if place == button.us_place() => button.to_string(),
        Some(place) => format!("{button} {}", Button::at(place)),
        None => format!("{button} {NOWHERE}"),
    }
}

/// `run` is one event, a key and its place, or several typed characters.
fn event_words(run: &[InputEvent]) -> String {
    match run[0] {
        InputEvent::Down(button) => format!("down {}", button_words(button, run.get(1))),
        InputEvent::Up(button) => format!("up {}", button_words(button, run.get(1))),
        InputEvent::Held(button) => format!("held {}", button_words(button, run.get(1))),
        InputEvent::Label(place, label) => {
            format!("label {} {}", Button::at(place), quoted_text(&label.to_string()))
        }
        InputEvent::Mouse(x, y) => format!("mouse {x} {y}"),
        InputEvent::Wheel(notches) => format!("wheel {notches}"),
        InputEvent::Text(_) => {
            let typed = run.iter().filter_map(|event| match event {
                InputEvent::Text(character) => Some(character),
                _ => None,
            });
            format!("text {}", quoted_text(&String::from_iter(typed)))
        }
        InputEvent::Axis(axis, value) => format!("axis {axis} {value}"),
        InputEvent::PadConnected(pad) => format!("pad {} connected", pad.number()),
        InputEvent::PadDisconnected(pad) => format!("pad {} disconnected", pad.number()),
        InputEvent::Focus(focused) => format!("focus {}", if focused { "on" } else { "off" }),
        InputEvent::WindowSize(width, height) => format!("size {width} {height}"),
    }
}

fn fact_words(fact: &Fact) -> String {
    let answer = fact.answer.as_deref().map_or_else(|| "none".to_owned(), quoted_text);
    match &fact.question {
        Question::Clock => format!("clock {answer}"),
        Question::Sensor => format!("sensor {answer}"),
        Question::Saved => format!("saved {answer}"),
        Question::File(name) => format!("file {} {answer}", quoted_text(name)),
        Question::Wrote(name) => format!("wrote {} {answer}", quoted_text(name)),
    }
}
