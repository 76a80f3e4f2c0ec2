//! Finds the rows that were lined up by hand, which keep their spacing.

use std::collections::BTreeMap;
use std::ops::Range;

use super::tokens::{Gap, Indent, Token, advance};
use crate::compiler::syntax::grammar::Rule;

/// The tokens of one line, less any comment that ends it. None of them has a line end inside.
type Row = Range<usize>;

pub(super) fn keep(tokens: &mut [Token]) {
    let rows = rows(tokens);
    let mut kept = padded_rows(tokens, &rows);
    let mut arrays = BTreeMap::<usize, Vec<Row>>::new();
    for row in rows.iter().filter(|row| !tokens[row.start].closes()) {
        if let Some(opener) = tokens[row.start].opener.filter(|&opener| tokens[opener].rule == Rule::array) {
            arrays.entry(opener).or_default().push(row.clone());
        }
    }
    for (opener, mut table) in arrays {
        // The first row may be on the line of the `[`.
        let head = &rows[rows.partition_point(|row| row.end <= opener)];
        let is_beside = head.contains(&opener)
            && opener + 1 < head.end
            && table.iter().all(|row| tokens[row.start].column > tokens[opener].column)
            && line_up(tokens, &(opener + 1..head.end), &table[0]);
        if is_beside {
            table.insert(0, opener + 1..head.end);
        }
        if table.len() > 1 && table.windows(2).all(|pair| line_up(tokens, &pair[0], &pair[1])) {
            keep_indents(tokens, &table, is_beside.then_some(opener));
            kept.extend(table);
        }
    }
    for row in kept {
        tokens[row.start + 1..row.end].iter_mut().for_each(|token| token.before = as_written(token));
    }
}

fn as_written(token: &Token) -> Gap {
    if token.gap.contains('\n') { token.before } else { Gap::AsWritten }
}

fn rows(tokens: &[Token]) -> Vec<Row> {
    let starts = Vec::from_iter((0..tokens.len()).filter(|&index| tokens[index].starts_line()));
    let ends = starts.iter().copied().skip(1).chain([tokens.len()]);
    let lines = starts
        .iter()
        .zip(ends)
        .map(|(&start, end)| start..end - usize::from(tokens[end - 1].is_line_comment()));
    lines.filter(|row| !row.is_empty() && !tokens[row.clone()].iter().any(Token::is_tall)).collect()
}

/// Whether two rows of an array were written with their commas under one another, or else what follows those.
fn line_up(tokens: &[Token], above: &Row, below: &Row) -> bool {
    let rows = [above, below].map(|row| &tokens[row.clone()]);
    let is_flat = |row: &[Token]| row[1..].iter().all(|token| !token.gap.contains('\n') && token.text != "{");
    let columns_agree = |after: usize| {
        let [upper, lower] = rows.map(|row| {
            let commas = (0..row.len()).filter(|&at| row[at].text == ",");
            Vec::from_iter(commas.filter_map(|at| Some(row.get(at + after)?.column)))
        });
        let pairs = upper.iter().zip(&lower);
        pairs.len() > 0 && upper.len().max(lower.len()) + after > 1 && pairs.into_iter().all(|(a, b)| a == b)
    };
    rows.into_iter().all(is_flat) && (columns_agree(0) || columns_agree(1))
}

/// A first column of numbers may be flush right, or lie under the start of a row that follows the `[`.
fn keep_indents(tokens: &mut [Token], table: &[Row], opener: Option<usize>) {
    let leftmost = table.iter().map(|row| tokens[row.start].column).min().unwrap_or_default();
    for row in table {
        let column = tokens[row.start].column;
        match (opener, tokens[row.start].before) {
            (Some(opener), Gap::Line { .. }) => {
                let offset = column - tokens[opener].column;
                tokens[row.start].start_line(Indent::Beside(opener, offset));
            }
            (None, Gap::Line { indent: Indent::Columns(indent), .. }) => {
                tokens[row.start].start_line(Indent::Columns(indent + column - leftmost));
            }
            _ => tokens[row.start].before = as_written(&tokens[row.start]),
        }
    }
}

/// A token, where it starts and ends from the start of its row, and how much more space it has before it than it needs.
struct Cell {
    index: usize,
    columns: Range<usize>,
    padding: usize,
}

fn cells(tokens: &[Token], row: &Row) -> Vec<Cell> {
    let mut column = 0;
    let cell = |index: usize| {
        let token = &tokens[index];
        let needed = column + usize::from(token.before == Gap::Space);
        let start =
            if token.starts_line() || token.gap.contains('\n') { needed } else { advance(column, token.gap) };
        column = advance(start, token.text);
        Cell { index, columns: start..column, padding: start.saturating_sub(needed) }
    };
    row.clone().map(cell).collect()
}

/// How a row lines up with the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    Absent,
    /// They would without their extra spaces too.
    Even,
    Padded,
}

/// The runs of rows in which every extra space brings something under its like in a row beside.
fn padded_rows(tokens: &[Token], rows: &[Row]) -> Vec<Row> {
    let cells = Vec::from_iter(rows.iter().map(|row| cells(tokens, row)));
    let indent =
        |row: &Row| if let Gap::Line { indent, .. } = tokens[row.start].before { Some(indent) } else { None };
    let adjoin = |above: usize| {
        let (above, below) = (&rows[above], &rows[above + 1]);
        let is_blank = |token: &Token| matches!(token.before, Gap::Line { follows_blank: true, .. });
        indent(above) == indent(below) && !tokens[above.end..=below.start].iter().any(is_blank)
    };
    // The link of each row with the one before it, and one more after the last.
    let mut links = vec![Link::Absent; rows.len() + 1];
    for (at, row) in cells.iter().enumerate() {
        let above = at.checked_sub(1).filter(|&above| adjoin(above));
        let beside = [above, (at + 1 < rows.len() && adjoin(at)).then_some(at + 1)];
        let mut padded = row.iter().filter(|cell| cell.padding > 0);
        let found = padded.try_fold([links[at], Link::Absent], |[upper, lower], cell| {
            let [above, below] =
                beside.map(|other| other.map_or(Link::Absent, |it| link(tokens, cell, &cells[it])));
            (above.max(below) != Link::Absent).then(|| [upper.max(above), lower.max(below)])
        });
        if let Some(found) = found {
            links[at..at + 2].copy_from_slice(&found);
        }
    }
    let linked = Vec::from_iter(rows.iter().zip(links));
    let runs = linked.chunk_by(|_, (_, link)| *link != Link::Absent);
    let tables = runs.filter(|run| run.iter().any(|(_, link)| *link == Link::Padded));
    tables.flatten().map(|&(row, _)| row.clone()).collect()
}

fn link(tokens: &[Token], cell: &Cell, others: &[Cell]) -> Link {
    let is_same = |a: usize, b: usize| tokens[a].text == tokens[b].text;
    let are_both = |rule, other: &Cell| tokens[cell.index].rule == rule && tokens[other.index].rule == rule;
    let starting = others.binary_search_by_key(&cell.columns.start, |other| other.columns.start);
    let flush_left = starting.ok().filter(|&at| at > 0).map(|at| &others[at]).filter(|other| {
        is_same(cell.index, other.index)
            || is_same(cell.index - 1, other.index - 1)
            || are_both(Rule::name, other)
    });
    let ending = others.binary_search_by_key(&cell.columns.end, |other| other.columns.end);
    let flush_right = ending.ok().map(|at| &others[at]).filter(|other| are_both(Rule::number, other));
    match flush_left.or(flush_right) {
        Some(other) if other.padding == cell.padding => Link::Even,
        Some(_) => Link::Padded,
        None => Link::Absent,
    }
}
