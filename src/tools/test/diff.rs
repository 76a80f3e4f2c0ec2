//! Shows how two outputs differ, briefly, however long they are.

use similar::{ChangeTag, TextDiff};

const CONTEXT: usize = 3;
/// Comparing takes quadratic time at worst, so only so many lines from the first difference on are compared.
const MOST_COMPARED: usize = 1000;
const MOST_SHOWN: usize = 60;
const WIDEST: usize = 300;

pub(super) fn diff(expected: &str, actual: &str) -> String {
    let [expected, actual] = [expected, actual].map(|text| text.split_inclusive('\n'));
    let same = expected.clone().zip(actual.clone()).take_while(|(one, other)| one == other).count();
    let skipped = same.saturating_sub(CONTEXT);
    let [expected, actual] =
        [expected, actual].map(|lines| Vec::from_iter(lines.skip(skipped).take(MOST_COMPARED)));
    let changes = TextDiff::from_slices(&expected, &actual);

    let mut lines = vec!["--- expected".to_owned(), "+++ printed".to_owned()];
    for group in changes.grouped_ops(CONTEXT) {
        lines.push(format!("@@ line {} @@", skipped + group[0].old_range().start + 1));
        for change in group.iter().flat_map(|operation| changes.iter_changes(operation)) {
            lines.push(format!("{}{}", change.tag(), shown(change.value(), change.tag())));
        }
    }
    if lines.len() > MOST_SHOWN {
        lines.truncate(MOST_SHOWN);
        lines.push("...and more".to_owned());
    }
    lines.join("\n")
}

/// A line, with any difference that cannot be seen put into words.
fn shown(line: &str, tag: ChangeTag) -> String {
    let text = line.strip_suffix('\n').unwrap_or(line);
    let kept = &text[..text.floor_char_boundary(WIDEST)];
    let remark = match () {
        () if kept.len() < text.len() => "...",
        () if !line.ends_with('\n') => "  (with no line end)",
        () if tag != ChangeTag::Equal && text.ends_with([' ', '\t']) => "  (ends with white space)",
        () => "",
    };
    format!("{kept}{remark}")
}
