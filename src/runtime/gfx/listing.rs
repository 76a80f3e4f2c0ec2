//! Colours the text of an overlay panel and fits it to a grid of characters.
//!
//! Prose wraps. A quoted source line cannot, or its carets would point at the wrong thing, so it slides
//! sideways with them until the marked spot shows.

/// The role of a character, which picks its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tone {
    Plain,
    Strong,
    Faint,
    Error,
    Warning,
    Hint,
    Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanelKind {
    Error,
    Help,
}

pub(super) type Line = Vec<(char, Tone)>;

pub(super) struct Listing {
    pub lines: Vec<Line>,
    /// Some line was too wide.
    pub narrowed: bool,
    /// There were too many lines.
    pub cut_short: bool,
}

const ELLIPSIS: (char, Tone) = ('…', Tone::Faint);
/// The rest of a line is not looked at.
const LONGEST_LINE: usize = 4096;
const LABELS: [(&str, Tone); 6] = [
    ("error", Tone::Error),
    ("run-time error", Tone::Error),
    ("warning", Tone::Warning),
    ("help", Tone::Hint),
    ("hint", Tone::Hint),
    ("note", Tone::Place),
];

/// The first line of some text, in at most `columns` characters.
pub(super) fn one_line(text: &str, columns: usize) -> String {
    let line = toned(&printable(text.lines().next().unwrap_or_default()), Tone::Plain);
    elided(line, columns).into_iter().map(|(character, _)| character).collect()
}

/// Text of no `kind` is faint throughout. There must be at least one column and one row.
pub(super) fn fit(text: &str, kind: Option<PanelKind>, columns: usize, rows: usize) -> Listing {
    let text = text.trim_end();
    let source: Vec<String> = text.lines().take(rows + 1).map(printable).collect();
    let (mut lines, mut narrowed, mut slide) = (Vec::new(), false, 0);
    for (index, text) in source.iter().enumerate() {
        let mut line = match kind {
            Some(PanelKind::Error) => diagnostic(text),
            Some(PanelKind::Help) => help(text),
            None => toned(text, Tone::Faint),
        };
        narrowed |= line.len() > columns;
        let Some(gutter) = gutter(text).filter(|_| kind == Some(PanelKind::Error)) else {
            wrap(line, 0, columns, &mut lines);
            continue;
        };
        let is_source = is_numbered(text, gutter);
        if is_source {
            slide = source.get(index + 1).map_or(0, |marks| slide_to_show(marks, gutter, columns));
        }
        if slide > 0 && line.len() > gutter + 1 {
            line.drain(gutter + 1..(gutter + 1 + slide).min(line.len()));
            if is_source {
                line[gutter] = ELLIPSIS;
            }
        }
        if is_source {
            lines.push(elided(line, columns));
        } else {
            wrap(line, gutter, columns, &mut lines);
        }
    }
    let cut_short = lines.len() > rows;
    if cut_short {
        lines.truncate(rows);
        let last = &mut lines[rows - 1];
        match kind {
            Some(PanelKind::Error) if rows > 1 => *last = toned("… the rest is in the terminal", Tone::Faint),
            _ => last.push(ELLIPSIS),
        }
        *last = elided(std::mem::take(last), columns);
    }
    Listing { lines, narrowed, cut_short }
}

fn printable(line: &str) -> String {
    let kept = line.chars().take(LONGEST_LINE).filter(|&c| c == '\t' || !c.is_control());
    kept.collect::<String>().trim_end().replace('\t', "    ")
}

fn toned(text: &str, tone: Tone) -> Line {
    text.chars().map(|character| (character, tone)).collect()
}

fn two_toned(text: &str, split: usize, before: Tone, after: Tone) -> Line {
    [toned(&text[..split], before), toned(&text[split..], after)].concat()
}

/// The length of a leading `12 |` or `   |`.
fn gutter(text: &str) -> Option<usize> {
    let rest = text.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit());
    rest.starts_with('|').then(|| text.len() - rest.len() + 1)
}

fn is_numbered(text: &str, gutter: usize) -> bool {
    text[..gutter].contains(|c: char| c.is_ascii_digit())
}

fn diagnostic(text: &str) -> Line {
    if let Some(gutter) = gutter(text) {
        let tone = match (is_numbered(text, gutter), text.contains('^')) {
            (true, _) => Tone::Strong,
            (false, true) => Tone::Error,
            (false, false) => Tone::Place,
        };
        return two_toned(text, gutter, Tone::Faint, tone);
    }
    let words = text.trim_start_matches([' ', '=']);
    let indent = text.len() - words.len();
    if words.starts_with("-->") || words.starts_with(":::") {
        return two_toned(text, indent + 3, Tone::Faint, Tone::Place);
    }
    let label = words.split_once(':').and_then(|(label, _)| LABELS.iter().find(|(name, _)| *name == label));
    match label {
        Some(&(name, tone)) => two_toned(
            text,
            indent + name.len() + 1,
            tone,
            if indent == 0 { Tone::Strong } else { Tone::Plain },
        ),
        None => toned(text, if words.starts_with('^') { Tone::Error } else { Tone::Plain }),
    }
}

fn help(text: &str) -> Line {
    let indent = text.len() - text.trim_start().len();
    two_toned(text, text[indent..].find("  ").map_or(0, |gap| indent + gap), Tone::Warning, Tone::Plain)
}

/// How many columns of a source line to drop, so that the carets on the line below it are in view.
fn slide_to_show(marks: &str, gutter: usize, columns: usize) -> usize {
    let Some(first) = marks.chars().position(|character| character == '^') else { return 0 };
    let end = first + marks.chars().skip(first).take_while(|&character| character == '^').count();
    if end < columns { 0 } else { first.saturating_sub(gutter + 1 + columns / 4) }
}

fn elided(mut line: Line, columns: usize) -> Line {
    if line.len() > columns {
        line.truncate(columns.saturating_sub(1));
        line.push(ELLIPSIS);
    }
    line
}

/// Each line after the first repeats the gutter and is indented.
fn wrap(mut line: Line, gutter: usize, columns: usize, lines: &mut Vec<Line>) {
    let is_space = |&(character, _): &(char, Tone)| character == ' ';
    let indent = gutter + line[gutter..].iter().take_while(|cell| is_space(cell)).count();
    let mut lead = line[..gutter].to_vec();
    lead.resize((indent + 2).min(columns / 2), (' ', Tone::Plain));
    while line.len() > columns {
        let space = line[..=columns].iter().rposition(is_space).filter(|&at| at > lead.len());
        let rest = line.split_off(space.unwrap_or(columns));
        lines.push(line);
        line = lead.iter().copied().chain(rest.into_iter().skip_while(is_space)).collect();
    }
    lines.push(line);
}
