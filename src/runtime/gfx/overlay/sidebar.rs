//! A list of names and values, at the side of the window.

use super::super::font::CELL_WIDTH;
use super::super::geometry::Rect;
use super::super::listing::one_line;
use super::{AMBER, BAR, CARD, FAINT, GLASS, GREEN, LINE, MARGIN, PADDING, STRIP, Sheet, TEXT, TRACK};

const FEWEST_COLUMNS: usize = 46;
const MOST_COLUMNS: usize = 76;
const WIDEST_LABEL: usize = 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Sidebar {
    pub title: String,
    pub heading: Option<Row>,
    /// As many as fit are shown, around the chosen one.
    pub rows: Vec<Row>,
    pub chosen: usize,
    /// Whether to mark the chosen row.
    pub is_active: bool,
    pub footer: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub label: String,
    pub value: String,
    pub leads_on: bool,
}

impl Sheet {
    /// Beside a panel it takes at most half of the window, and leaves that the rest.
    pub(super) fn sidebar(&mut self, sidebar: &Sidebar, is_beside_panel: bool) {
        let s = self.scale;
        let half = self.columns(self.free.right / 2);
        let columns =
            if is_beside_panel { half.min(MOST_COLUMNS) } else { half.clamp(FEWEST_COLUMNS, MOST_COLUMNS) };
        let columns = columns.min(self.columns(self.free.right));
        let lines = ((self.free.bottom / s - 3 * MARGIN - 2 * BAR) / LINE).max(2) as usize;
        let room = lines - usize::from(sidebar.heading.is_some());
        let first = sidebar.chosen.saturating_sub(room / 2).min(sidebar.rows.len().saturating_sub(room));
        let rows = &sidebar.rows[first..sidebar.rows.len().min(first + room)];

        let width = (columns as i32 * CELL_WIDTH + 2 * PADDING) * s;
        let height = (2 * BAR + MARGIN + (rows.len() + lines - room) as i32 * LINE) * s;
        let card = Rect::new(self.free.right - width - MARGIN * s, MARGIN * s, width, height);
        let (body, footer) = (card.y + BAR * s, card.y + height - BAR * s);
        for (top, bottom, color) in
            [(card.y, body, GREEN), (body, footer, GLASS), (footer, card.y + height, STRIP)]
        {
            self.pen.clip = Rect { y: top, height: bottom - top, ..card };
            self.rounded(card, 3, color);
        }
        self.pen.clip = Rect::ALL;
        let (left, inset) = (card.x + PADDING * s, (BAR - LINE) / 2 * s);
        self.text(&one_line(&sidebar.title, columns), left, card.y + inset, CARD);
        self.text(&one_line(&sidebar.footer, columns), left, footer + inset, FAINT);
        let hidden = [(first > 0, "^"), (first + room < sidebar.rows.len(), "v")]
            .map(|(is, mark)| if is { mark } else { " " });
        self.text(&hidden.concat(), left + (columns as i32 - 2) * CELL_WIDTH * s, footer + inset, FAINT);

        let widest = sidebar.heading.iter().chain(&sidebar.rows).map(|row| row.label.chars().count()).max();
        let label_columns = widest.unwrap_or(0).min(WIDEST_LABEL).min(columns / 2);
        let value_columns = columns.saturating_sub(label_columns + 3);
        let mut top = body + MARGIN / 2 * s;
        let headings = sidebar.heading.iter().map(|row| (row, None));
        for (row, index) in headings.chain(rows.iter().zip((first..).map(Some))) {
            if sidebar.is_active && index == Some(sidebar.chosen) {
                self.fill(Rect::new(card.x, top, width, LINE * s), TRACK);
            }
            let at = |column: usize| left + column as i32 * CELL_WIDTH * s;
            let [label, value] = if index.is_some() { [AMBER, TEXT] } else { [FAINT; 2] };
            self.text(&one_line(&row.label, label_columns), left, top, label);
            self.text(&one_line(&row.value, value_columns), at(label_columns + 1), top, value);
            self.text(if row.leads_on { ">" } else { "" }, at(columns - 1), top, FAINT);
            top += LINE * s;
        }
        self.free.right = card.x;
    }
}
