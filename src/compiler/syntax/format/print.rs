//! Turns the gaps into white space, and lines up the comments that end lines.

use super::Respacing;
use super::tokens::{Gap, Indent, Token, advance};

/// Between code and the comment after it.
const MARGIN: usize = 2;
/// Comments line up only across so many lines that have none, and only if none moves further than this.
const MOST_BETWEEN: usize = 2;
const MOST_PADDING: usize = 24;

pub(super) fn changes(tokens: &[Token], text: &str) -> Vec<Respacing> {
    let mut columns = columns(tokens);
    line_up_comments(tokens, &mut columns);
    let (mut changes, mut column, mut end) = (Vec::new(), 0, 0);
    for (index, token) in tokens.iter().enumerate() {
        let new = match token.before {
            Gap::AsWritten => token.gap.to_owned(),
            Gap::Line { follows_blank, .. } => {
                "\n".repeat(usize::from(index > 0) + usize::from(follows_blank)) + &" ".repeat(columns[index])
            }
            _ => " ".repeat(columns[index] - column),
        };
        if new != token.gap {
            changes.push(Respacing { old: end..token.start, new });
        }
        if token.is_comment() && token.starts_line() {
            move_comment(token, columns[index], &mut changes);
        }
        column = advance(columns[index], token.text);
        end = token.start + token.text.len();
    }
    let last = if tokens.is_empty() { "" } else { "\n" };
    if &text[end..] != last {
        changes.push(Respacing { old: end..text.len(), new: last.to_owned() });
    }
    changes
}

fn columns(tokens: &[Token]) -> Vec<usize> {
    let (mut columns, mut end) = (Vec::<usize>::new(), 0);
    for token in tokens {
        let start = match token.before {
            Gap::Nothing => end,
            Gap::Space if token.is_line_comment() => end + MARGIN,
            Gap::Space => end + 1,
            Gap::AsWritten => advance(end, token.gap),
            Gap::Line { indent: Indent::Columns(indent), .. } => indent,
            Gap::Line { indent: Indent::Beside(other, offset), .. } => columns[other] + offset,
        };
        columns.push(start);
        end = advance(start, token.text);
    }
    columns
}

fn line_up_comments(tokens: &[Token], columns: &mut [usize]) {
    let mut groups = Vec::<Group>::new();
    let (mut lines_since, mut indent, mut is_open) = (0, 0, false);
    let mut follows_tall = false;
    for (index, token) in tokens.iter().enumerate() {
        // Where a token of several lines ends is not known yet.
        follows_tall = token.is_tall() || follows_tall && !token.starts_line();
        is_open &= !follows_tall;
        let group = groups.last_mut().filter(|_| is_open);
        match (token.before, group) {
            // It was written under the comment above, as its second line.
            (Gap::Line { follows_blank: false, .. }, Some(group))
                if token.is_line_comment()
                    && group.comments.last() == Some(&(index - 1))
                    && tokens[index - 1].column == token.column
                    && token.column > columns[index] =>
            {
                group.comments.push(index)
            }
            (Gap::Line { follows_blank, .. }, _) => {
                lines_since += 1;
                is_open &= !follows_blank && columns[index] == indent && lines_since <= MOST_BETWEEN + 1;
                indent = columns[index];
            }
            (_, group) if token.is_line_comment() && !follows_tall => {
                let column = columns[index];
                match group.filter(|group| group.most.max(column) - group.least.min(column) <= MOST_PADDING) {
                    Some(group) => {
                        group.comments.push(index);
                        group.least = group.least.min(column);
                        group.most = group.most.max(column);
                    }
                    None => groups.push(Group { comments: vec![index], least: column, most: column }),
                }
                lines_since = 0;
                is_open = true;
            }
            _ => {}
        }
    }
    for group in groups {
        group.comments.into_iter().for_each(|comment| columns[comment] = group.most);
    }
}

/// Comments that will start in one column, and the range of those in which they would by themselves.
struct Group {
    comments: Vec<usize>,
    least: usize,
    most: usize,
}

/// The later lines of a `/* */` move with its first, if all were indented as that was.
fn move_comment(comment: &Token, column: usize, changes: &mut Vec<Respacing>) {
    let (old, new) = (comment.gap.rsplit('\n').next().unwrap_or_default(), " ".repeat(column));
    let starts = comment.text.match_indices('\n').map(|(at, _)| at + 1);
    let starts = Vec::from_iter(starts.filter(|&at| !comment.text[at..].starts_with('\n')));
    if old != new && starts.iter().all(|&at| comment.text[at..].starts_with(old)) {
        let starts = starts.into_iter().map(|at| comment.start + at);
        changes.extend(starts.map(|at| Respacing { old: at..at + old.len(), new: new.clone() }));
    }
}
