//! The files of lib/, built into the binary, and the directives through which they tell the compiler about themselves.
//!
//! A directive is a comment line that starts with `//@`. It means nothing in a user's file.
//!
//! - `//@ precedence hides`, `usual`, `yields` or `late` gives the declarations after it that [`Precedence`].
//! - `//@ CASE: HINT` is the hint for a mistake with this module. Each word of the case may be a choice, as in `a|b`,
//!   and may end in `*`. The cases are those of [`Mistake`].

use crate::source::{Origin, SourceFile, Span};

macro_rules! built_in {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../lib/", $name)))),*] };
}

/// Each file's name and text.
pub const FILES: &[(&str, &str)] = built_in![
    "action.mg",
    "blox.mg",
    "file.mg",
    "game.mg",
    "geom.mg",
    "gfx.mg",
    "json.mg",
    "key.mg",
    "math.mg",
    "mouse.mg",
    "pad.mg",
    "particles.mg",
    "path.mg",
    "print.mg",
    "save.mg",
    "snd.mg",
    "spr.mg",
    "std.mg",
    "str.mg",
    "sys.mg",
    "test.mg",
    "text.mg",
    "tiles.mg",
    "time.mg",
    "tween.mg",
    "ui.mg",
    "window.mg",
];

pub fn open(name: &str) -> Option<SourceFile> {
    let &(name, text) = FILES.iter().find(|(file, _)| *file == name)?;
    Some(SourceFile::new(format!("<std>/{name}"), Origin::Library(name), text))
}

/// It is no module of `std`, and has no name that `open` could give.
pub fn vec2() -> SourceFile {
    SourceFile::new("<std>/vec2.mg", Origin::Library("vec2.mg"), include_str!("../../lib/vec2.mg"))
}

/// Which declaration a name means, where `using` brings in several. A later release must not change the answer, so a
/// new name in an old module always yields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    /// The order of the `using`s decides. A game's own names are like this, and those of the first MakerGame library.
    Hides,
    /// The same, except that a game's own name always wins.
    Usual,
    /// Any other wins.
    Yields,
    /// For a new member or method of an old object. Inside a game's child of that, a global or function of its name wins.
    Late,
}

/// The precedence of each part of a file.
pub struct Sections(Vec<(usize, Precedence)>);

impl Sections {
    pub fn of(file: &SourceFile) -> Sections {
        const DIRECTIVE: &str = "//@ precedence ";
        if !file.is_library() {
            return Sections(vec![(0, Precedence::Hides)]);
        }
        let section = |(at, _)| match file.text[at + DIRECTIVE.len()..].split_whitespace().next() {
            Some("hides") => (at, Precedence::Hides),
            Some("usual") => (at, Precedence::Usual),
            Some("yields") => (at, Precedence::Yields),
            Some("late") => (at, Precedence::Late),
            other => unreachable!("{other:?} in {} is no precedence", file.name),
        };
        Sections(file.text.match_indices(DIRECTIVE).map(section).collect())
    }

    pub fn at(&self, span: Span) -> Precedence {
        let section = self.0.iter().rfind(|(start, _)| *start <= span.start as usize);
        section.map_or(Precedence::Usual, |&(_, precedence)| precedence)
    }
}

#[derive(Clone, Copy)]
pub enum Mistake<'a> {
    /// `missing NAME`: the module has no such name. The name is in lower case.
    Missing(&'a str),
    /// `unknown KIND NAME`: no variable, function or type has that name, which has no `::`. Only std.mg is asked.
    Unknown { kind: &'a str, name: &'a str },
    /// `argument FUNCTION TYPE`: a function cannot take a value of that type there.
    Argument { function: &'a str, ty: &'a str },
    /// `count FUNCTION NUMBER`: it cannot take so many arguments.
    Count { function: &'a str, given: usize },
}

/// What a file of the library has to say about a mistake.
pub fn hint(file: &SourceFile, mistake: Mistake) -> Option<String> {
    let case = match mistake {
        Mistake::Missing(name) => format!("missing {}", name.to_lowercase()),
        Mistake::Unknown { kind, name } => format!("unknown {kind} {name}"),
        Mistake::Argument { function, ty } => format!("argument {function} {ty}"),
        Mistake::Count { function, given } => format!("count {function} {given}"),
    };
    let fits = |(choices, word): (&str, &str)| {
        choices
            .split('|')
            .any(|each| each.strip_suffix('*').map_or(each == word, |start| word.starts_with(start)))
    };
    let directives = file.text.lines().filter(|_| file.is_library());
    let mut hints = directives.filter_map(|line| line.strip_prefix("//@ ")?.split_once(": "));
    hints
        .find(|(pattern, _)| pattern.split(' ').zip(case.split(' ')).all(fits))
        .map(|(_, hint)| hint.to_owned())
}
