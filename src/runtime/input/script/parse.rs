//! Gives each line of a script its meaning.

use super::error::{ScriptError, quote};
use super::words::Words;
use super::{Action, NOWHERE, Script, ScriptAction, VERSION};
use crate::runtime::input::{Axis, AxisValue, Button, Fact, InputEvent, Pad, Question};

#[derive(Clone, Copy, PartialEq)]
enum Command {
    Press,
    Down,
    Up,
    Held,
    Label,
    Mouse,
    Wheel,
    Text,
    Axis,
    Pad,
    Focus,
    Size,
    Fact,
    Screenshot,
    Reload,
    Rewind,
    Restart,
    End,
}

const COMMANDS: [(&str, Command); 18] = [
    ("press", Command::Press),
    ("down", Command::Down),
    ("up", Command::Up),
    ("held", Command::Held),
    ("label", Command::Label),
    ("mouse", Command::Mouse),
    ("wheel", Command::Wheel),
    ("text", Command::Text),
    ("axis", Command::Axis),
    ("pad", Command::Pad),
    ("focus", Command::Focus),
    ("size", Command::Size),
    ("fact", Command::Fact),
    ("screenshot", Command::Screenshot),
    ("reload", Command::Reload),
    ("rewind", Command::Rewind),
    ("restart", Command::Restart),
    ("end", Command::End),
];

/// What people call some buttons, where no likeness of spelling would find our name.
#[rustfmt::skip]
const OTHER_NAMES: [(&str, &str); 17] = [
    ("enter", "Return"), ("esc", "Escape"), ("ctrl", "LControl"), ("lctrl", "LControl"), ("rctrl", "RControl"),
    ("alt", "LAlt"), ("del", "Delete"), ("minus", "Dash"), ("plus", "Add"), ("spacebar", "Space"),
    ("click", "MouseLeft"), ("mouse", "MouseLeft"), ("arrowleft", "Left"), ("arrowright", "Right"),
    ("arrowup", "Up"), ("arrowdown", "Down"), ("padselect", "PadBack"),
];

pub(super) fn script(text: &str) -> Result<Script, ScriptError> {
    let mut parser = Parser::default();
    let mut start = 0;
    for line in text.split('\n') {
        let words = &mut Words::new(line, start);
        if !words.at_end() {
            parser.line(words)?;
            words.expect_end()?;
        }
        start += line.len() + 1;
    }
    Ok(parser.finish())
}

#[derive(Default)]
struct Parser {
    script: Script,
    /// The second half of each `press`, with its tick.
    releases: Vec<(u64, Button)>,
}

impl Parser {
    fn line(&mut self, words: &mut Words) -> Result<(), ScriptError> {
        let first = words.word("a frame number")?;
        if first.bytes().all(|byte| byte.is_ascii_digit()) {
            let tick = first.parse().ok().filter(|&tick| tick < u64::MAX);
            return self
                .frame_line(tick.ok_or_else(|| words.error("this frame number is too large"))?, words);
        }
        match first.to_ascii_lowercase().as_str() {
            "mgjit-input" => return version(words),
            "seed" if self.script.seed.is_none() => {
                self.script.seed = Some(words.number("a seed of 0 or more")?);
            }
            "game" => self.script.games.push(words.path()?),
            "seed" => {
                let error = words.error("this script already has a `seed` line");
                return Err(error.hint("remove one of them"));
            }
            _ => {
                let error = words.error(format!("expected a frame number, but found {}", quote(first)));
                let usage = "start the line with the frame in which it happens, as in `10 press Space`";
                return Err(error.suggest(first, ["mgjit-input", "seed", "game"], usage));
            }
        }
        Ok(())
    }

    fn frame_line(&mut self, tick: u64, words: &mut Words) -> Result<(), ScriptError> {
        let tick_span = words.span();
        let command = words.choice("a command such as `press`", &COMMANDS)?;
        if tick == 0 && !matches!(command, Command::Fact | Command::End) {
            return Err(ScriptError::new(tick_span, "frames count from 1").hint("use 1 for the first frame"));
        }
        self.script.last_frame = self.script.last_frame.max(tick);
        match command {
            Command::Press => {
                for button in buttons(words)? {
                    self.event(tick, InputEvent::Down(button));
                    self.releases.push((tick + 1, button));
                }
            }
            Command::Down => buttons(words)?.for_each(|button| self.event(tick, InputEvent::Down(button))),
            Command::Up => buttons(words)?.for_each(|button| self.event(tick, InputEvent::Up(button))),
            Command::Held => buttons(words)?.for_each(|button| self.event(tick, InputEvent::Held(button))),
            Command::Label => self.event(tick, label(words)?),
            Command::Mouse => {
                let (x, y) = (words.number("the mouse's x")?, words.number("the mouse's y")?);
                self.event(tick, InputEvent::Mouse(x, y));
            }
            Command::Wheel => self.event(tick, InputEvent::Wheel(words.number("a number of notches")?)),
            Command::Text => {
                for character in words.text("the text to type")?.chars() {
                    self.event(tick, InputEvent::Text(character));
                }
            }
            Command::Axis => self.event(tick, axis(words)?),
            Command::Pad => self.event(tick, pad(words)?),
            Command::Focus => {
                let focused = words.choice("`on` or `off`", &[("on", true), ("off", false)])?;
                self.event(tick, InputEvent::Focus(focused));
            }
            Command::Size => {
                let (width, height) = (words.number("a width")?, words.number("a height")?);
                self.event(tick, InputEvent::WindowSize(width, height));
            }
            Command::Fact => self.script.inputs.entry(tick).or_default().facts.push(fact(words)?),
            Command::Screenshot => self.action(tick, Action::Screenshot(words.path()?), words),
            Command::Reload => self.action(tick, Action::Reload(words.path()?), words),
            Command::Rewind => {
                self.action(tick, Action::Rewind(words.number("a number of frames to go back")?), words);
            }
            Command::Restart => self.action(tick, Action::Restart, words),
            Command::End => self.script.end = Some(self.script.end.map_or(tick, |end| end.min(tick))),
        }
        Ok(())
    }

    fn event(&mut self, tick: u64, event: InputEvent) {
        self.script.inputs.entry(tick).or_default().events.push(event);
    }

    fn action(&mut self, tick: u64, action: Action, words: &Words) {
        self.script.actions_by_tick.entry(tick).or_default().push(action.clone());
        self.script.actions.push(ScriptAction { tick, action, span: words.span() });
    }

    /// Releases go first in their frame, so that they cannot undo that frame's own `press` or `down`.
    fn finish(mut self) -> Script {
        self.releases.sort_by_key(|&(tick, _)| tick);
        for releases in self.releases.chunk_by(|a, b| a.0 == b.0) {
            let events = &mut self.script.inputs.entry(releases[0].0).or_default().events;
            events.splice(0..0, releases.iter().map(|&(_, button)| InputEvent::Up(button)));
        }
        self.script
    }
}

fn version(words: &mut Words) -> Result<(), ScriptError> {
    match words.number("a version number")? {
        0 => Err(words.error("there is no version 0").hint(format!("write `mgjit-input {VERSION}`"))),
        1..=VERSION => Ok(()),
        newer => Err(words
            .error(format!(
                "this script is version {newer}, but this mgjit reads only up to version {VERSION}"
            ))
            .hint("a newer mgjit wrote it; update mgjit to play it")),
    }
}

/// A key goes with its place. Unless the line gives one, that is where a US keyboard has the key, so a script
/// that knows nothing of places drives a game that uses them.
fn buttons(words: &mut Words) -> Result<impl Iterator<Item = Button> + use<>, ScriptError> {
    let button = button(words)?;
    let given = |word: &str| match word.eq_ignore_ascii_case(NOWHERE) {
        true => Some(None),
        false => Button::from_name(word)?.place().map(Some),
    };
    let has_place = button.is_key() && button.place().is_none();
    let place = has_place.then(|| words.optional(given)).flatten().unwrap_or(button.us_place());
    Ok(std::iter::once(button).chain(place.map(Button::at)))
}

fn label(words: &mut Words) -> Result<InputEvent, ScriptError> {
    let name = words.word("a place such as `AtW`")?;
    let place = Button::from_name(name).and_then(Button::place).ok_or_else(|| {
        let error = words.error(format!("there is no place called {}", quote(name)));
        error.hint("a place is `At` and a letter or punctuation key, as in AtW or AtComma")
    })?;
    let label = words.text("what is printed on the key")?.parse();
    Ok(InputEvent::Label(place, label.map_err(|_| words.error("a label is one character"))?))
}

fn button(words: &mut Words) -> Result<Button, ScriptError> {
    let name = words.word("the name of a key or button")?;
    Button::from_name(name).ok_or_else(|| {
        let error = words.error(format!("there is no key or button called {}", quote(name)));
        let unqualified = name.rsplit("::").next().unwrap_or(name);
        let other = OTHER_NAMES.iter().find(|(other, _)| other.eq_ignore_ascii_case(unqualified));
        let meant = other.and_then(|(_, ours)| Button::from_name(ours));
        match meant.or_else(|| Button::from_name(&format!("Num{unqualified}"))) {
            Some(button) => error.hint(format!("did you mean `{button}`?")),
            None => {
                error.suggest(unqualified, Button::all(), "names look like A, Num1, Space, MouseLeft or PadA")
            }
        }
    })
}

fn axis(words: &mut Words) -> Result<InputEvent, ScriptError> {
    let name = words.word("an axis such as `PadLeftX`")?;
    let axis = Axis::from_name(name).ok_or_else(|| {
        let error = words.error(format!("there is no axis called {}", quote(name)));
        error.suggest(name, Axis::all(), "names look like PadLeftX, PadRightY or Pad2LTrigger")
    })?;
    let lowest = if axis.kind.is_trigger() { 0.0 } else { -1.0 };
    let value = words.number("how far it is pushed, such as 0.5")?;
    if !(lowest..=1.0).contains(&value) {
        return Err(words.error(format!("`{axis}` goes from {lowest} to 1")));
    }
    Ok(InputEvent::Axis(axis, AxisValue::from_fraction(value)))
}

fn pad(words: &mut Words) -> Result<InputEvent, ScriptError> {
    let number: usize = words.number("a pad's number")?;
    let pad = number.checked_sub(1).and_then(Pad::from_index);
    let pad = pad.ok_or_else(|| words.error(format!("pads are numbered from 1 to {}", Pad::COUNT)))?;
    let states =
        [("connected", InputEvent::PadConnected(pad)), ("disconnected", InputEvent::PadDisconnected(pad))];
    words.choice("`connected` or `disconnected`", &states)
}

fn fact(words: &mut Words) -> Result<Fact, ScriptError> {
    type ReadQuestion = fn(&mut Words) -> Result<Question, ScriptError>;
    let questions: [(&str, ReadQuestion); 5] = [
        ("clock", |_| Ok(Question::Clock)),
        ("sensor", |_| Ok(Question::Sensor)),
        ("saved", |_| Ok(Question::Saved)),
        ("file", |words| file_name(words).map(Question::File)),
        ("wrote", |words| file_name(words).map(Question::Wrote)),
    ];
    let question = words.choice("a kind of fact", &questions)?(words)?;
    let quoted = words.at_quote();
    let answer = words.text("an answer or `none`")?;
    Ok(Fact { question, answer: (quoted || !answer.eq_ignore_ascii_case("none")).then_some(answer) })
}

/// The name exactly as the game gives it, so it is text and not a path.
fn file_name(words: &mut Words) -> Result<String, ScriptError> {
    if words.at_quote() { words.text("a file name") } else { words.word("a file name").map(String::from) }
}
