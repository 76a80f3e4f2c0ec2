//! The comment that describes a declaration.

use crate::source::SourceFile;

fn without_slashes(line: &str) -> Option<&str> {
    let text = line.trim().strip_prefix("//")?.trim_start_matches('/');
    Some(text.strip_prefix(' ').unwrap_or(text)).filter(|text| !text.starts_with('@'))
}

/// The lines of comment just above the name that starts at `offset`, or else the comment that ends its line.
/// In the library, a run of variables shares the comment above the first.
pub fn documentation(file: &SourceFile, offset: usize, is_variable: bool) -> Option<String> {
    let (before, after) = file.text.split_at(offset);
    let mut lines = before.rsplit('\n');
    // What is declared inside something else on the same line is not what the comment above is about.
    let is_inner = lines.next().is_some_and(|start| start.contains(['(', '{']));
    let shares = |line: &&str| file.is_library() && is_variable && line.ends_with(';');
    let above = lines.skip_while(shares).map_while(without_slashes).filter(|_| !is_inner);
    let mut above = Vec::from_iter(above);
    above.reverse();
    if !above.is_empty() {
        return Some(above.join("\n"));
    }
    let line = after.lines().next().filter(|_| !is_inner)?;
    let quotes_are_closed = |&at: &usize| line[..at].replace("\\\"", "").matches('"').count() % 2 == 0;
    let start = line.match_indices("//").map(|(at, _)| at).find(quotes_are_closed)?;
    without_slashes(&line[start..]).map(str::to_owned)
}

/// The comment that a file starts with.
pub fn file_documentation(file: &SourceFile) -> Option<String> {
    Some(Vec::from_iter(file.text.lines().map_while(without_slashes)).join("\n"))
        .filter(|text| !text.is_empty())
}
