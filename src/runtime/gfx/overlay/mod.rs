//! What the window shows above a game: an error or help panel, a toast, the rewind timeline and the inspector.
//!
//! It is painted at the window's resolution, so it reads the same above a tiny game as above a large one.
//! All measures are multiples of one whole scale, the largest at which the text fits.

mod sidebar;

pub use self::sidebar::{Row, Sidebar};
use super::bands::Strategy;
use super::color::Color;
use super::font::{CELL_HEIGHT, CELL_WIDTH};
use super::gallery::Gallery;
use super::geometry::{Area, Rect};
use super::list::DrawList;
use super::listing::{self, Line, PanelKind, Tone};
use super::pen::Pen;
use super::raster;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    pub panel: Option<Panel>,
    /// A short notice.
    pub toast: Option<String>,
    pub timeline: Option<Timeline>,
    pub sidebar: Option<Sidebar>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    pub kind: PanelKind,
    pub title: String,
    /// Plain monospaced lines. In help, whatever comes before a line's first double space is highlighted.
    pub body: String,
    /// A hint about what to do next. May be empty.
    pub footer: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Timeline {
    /// From 0, the oldest frame, to 1, the newest.
    pub position: f64,
    pub label: String,
}

const SHADE: Color = Color::rgba(8, 9, 16, 150);
const SHADOW: Color = Color::rgba(0, 0, 0, 70);
const CARD: Color = Color::rgb(24, 26, 38);
const GLASS: Color = Color::rgba(24, 26, 38, 235);
const STRIP: Color = Color::rgb(36, 39, 56);
const TRACK: Color = Color::rgb(70, 75, 102);
const TEXT: Color = Color::rgb(214, 219, 235);
const FAINT: Color = Color::rgb(140, 149, 180);
const RED: Color = Color::rgb(255, 112, 118);
const AMBER: Color = Color::rgb(255, 204, 102);
const GREEN: Color = Color::rgb(134, 222, 158);
const BLUE: Color = Color::rgb(118, 184, 255);

/// Measures at scale 1.
const LINE: i32 = CELL_HEIGHT + 4;
const MARGIN: i32 = 8;
const PADDING: i32 = 12;
const BAR: i32 = LINE + 10;
/// The scale grows by one for each time that the window holds this.
const ROOM_PER_SCALE: (i32, i32) = (560, 380);
/// A panel whose lines wrap is still better large than small while it has this many columns.
const AMPLE_COLUMNS: usize = 100;
const MIN_COLUMNS: usize = 36;

impl Overlay {
    pub fn is_empty(&self) -> bool {
        *self == Overlay::default()
    }

    /// Paints over rows of 0xAARRGGBB pixels. Does nothing if there are fewer than `width * height`.
    pub fn paint(&self, pixels: &mut [u32], width: u32, height: u32) {
        let Some(pixels) = pixels.get_mut(..width as usize * height as usize) else { return };
        if pixels.is_empty() || self.is_empty() {
            return;
        }
        let window = Area::sized(width, height);
        let scale = (window.right / ROOM_PER_SCALE.0).min(window.bottom / ROOM_PER_SCALE.1).max(1);
        let mut sheet = Sheet { list: DrawList::new(), pen: Pen::default(), scale, free: window };
        if self.panel.as_ref().is_some_and(|panel| panel.kind == PanelKind::Error) {
            sheet.fill(Rect::new(0, 0, window.right, window.bottom), SHADE);
        }
        if let Some(timeline) = &self.timeline {
            sheet.timeline(timeline);
        }
        if let Some(toast) = &self.toast {
            sheet.toast(toast);
        }
        // A page has no inspector, and so need not carry the code to draw one.
        if let Some(sidebar) = self.sidebar.as_ref().filter(|_| !cfg!(target_family = "wasm")) {
            sheet.sidebar(sidebar, self.panel.is_some());
        }
        if let Some(panel) = &self.panel {
            sheet.panel(panel);
        }
        raster::draw(&sheet.list, &Gallery::new(), None, pixels, window, Strategy::default());
    }
}

/// The overlay being drawn.
struct Sheet {
    list: DrawList,
    pen: Pen,
    scale: i32,
    /// The part of the window above the bars drawn so far.
    free: Area,
}

/// A panel's text, fitted to the window.
struct Fitted {
    title: String,
    body: Vec<Line>,
    footer: Vec<Line>,
    columns: usize,
    readable: bool,
}

impl Sheet {
    fn timeline(&mut self, timeline: &Timeline) {
        let (s, room) = (self.scale, self.columns(self.free.right));
        let bar = self.take_bar(self.free.right - 2 * MARGIN * s);
        let label = listing::one_line(&timeline.label, room * 3 / 4);
        // Growing in steps keeps the track still while the frame number runs.
        let columns = label.chars().count().next_multiple_of(12).max(24).min(room * 3 / 4) as i32;
        self.text(&label, bar.x + PADDING * s, bar.y + (BAR - LINE) / 2 * s, TEXT);
        let left = bar.x + (2 * PADDING + columns * CELL_WIDTH) * s;
        let length = bar.x + bar.width - PADDING * s - left;
        let done = (f64::from(length) * timeline.position.clamp(0.0, 1.0)) as i32;
        let middle = bar.y + bar.height / 2;
        if length > 0 {
            self.rounded(Rect::new(left, middle - 2 * s, length, 4 * s), 1, TRACK);
            self.rounded(Rect::new(left, middle - 2 * s, done, 4 * s), 1, BLUE);
            self.rounded(Rect::new(left + done - 3 * s, middle - 7 * s, 6 * s, 14 * s), 1, Color::WHITE);
        }
    }

    /// A long notice ends with what to do about it, so it wraps rather than lose that.
    fn toast(&mut self, toast: &str) {
        const MOST_LINES: usize = 4;
        let (s, columns) = (self.scale, self.columns(self.free.right));
        let mut lines: Vec<String> = Vec::new();
        for word in toast.split_whitespace() {
            let is_full = lines.len() == MOST_LINES;
            match lines.last_mut() {
                Some(line) if is_full || line.chars().count() + word.chars().count() < columns => {
                    line.extend([" ", word])
                }
                _ => lines.push(word.to_owned()),
            }
        }
        for line in lines.iter().rev().map(|line| listing::one_line(line, columns)) {
            let bar = self.take_bar((line.chars().count() as i32 * CELL_WIDTH + 2 * PADDING) * s);
            self.text(&line, bar.x + PADDING * s, bar.y + (BAR - LINE) / 2 * s, TEXT);
        }
    }

    /// Draws a bar at the bottom of the free part of the window.
    fn take_bar(&mut self, width: i32) -> Rect {
        self.free.bottom -= (BAR + MARGIN) * self.scale;
        let bar = Rect::new((self.free.right - width) / 2, self.free.bottom, width, BAR * self.scale);
        self.rounded(bar, 3, GLASS);
        bar
    }

    fn panel(&mut self, panel: &Panel) {
        let mut fitted = self.fit(panel);
        while !fitted.readable && self.scale > 1 {
            self.scale -= 1;
            fitted = self.fit(panel);
        }
        let s = self.scale;
        let footer_height = footer_height(&fitted.footer) * s;
        let width = (fitted.columns as i32 * CELL_WIDTH + 2 * PADDING) * s;
        let height = (BAR + 2 * MARGIN + fitted.body.len() as i32 * LINE) * s + footer_height;
        let (x, y) = ((self.free.right - width) / 2, ((self.free.bottom - height) * 2 / 5).max(0));
        let card = Rect::new(x, y, width, height);
        let accent = if panel.kind == PanelKind::Error { RED } else { BLUE };
        self.rounded(Rect::new(x - 2 * s, y - s, width + 4 * s, height + 5 * s), 5, SHADOW);
        let footer_top = y + height - footer_height;
        for (top, color) in [(y, accent), (y + BAR * s, CARD), (footer_top, STRIP)] {
            self.pen.clip = Rect { y: top, ..card };
            self.rounded(card, 3, color);
        }
        self.pen.clip = Rect::ALL;
        let (left, inset) = (x + PADDING * s, (BAR - LINE) / 2 * s);
        self.text(&fitted.title, left, y + inset, CARD);
        self.lines(&fitted.body, left, y + (BAR + MARGIN) * s);
        self.lines(&fitted.footer, left, footer_top + inset);
    }

    fn fit(&self, panel: &Panel) -> Fitted {
        let room = self.columns(self.free.right);
        let footer = listing::fit(&panel.footer, None, room, 2).lines;
        let spare = self.free.bottom / self.scale - 4 * MARGIN - BAR - footer_height(&footer);
        let body = listing::fit(&panel.body, Some(panel.kind), room, (spare / LINE).max(1) as usize);
        let title = listing::one_line(&panel.title, room);
        let widest = body.lines.iter().chain(&footer).map(Vec::len).fold(title.chars().count(), usize::max);
        let readable = !body.cut_short && (!body.narrowed || room >= AMPLE_COLUMNS);
        Fitted { title, body: body.lines, footer, columns: widest.max(MIN_COLUMNS).min(room), readable }
    }

    /// How many characters fit in a box that spans a window of this width.
    fn columns(&self, width: i32) -> usize {
        ((width / self.scale - 2 * (MARGIN + PADDING)) / CELL_WIDTH).max(1) as usize
    }

    fn lines(&mut self, lines: &[Line], left: i32, top: i32) {
        for (row, line) in (0..).zip(lines) {
            let mut x = left;
            for run in line.chunk_by(|a, b| a.1 == b.1) {
                let color = match run[0].1 {
                    Tone::Plain => TEXT,
                    Tone::Strong => Color::WHITE,
                    Tone::Faint => FAINT,
                    Tone::Error => RED,
                    Tone::Warning => AMBER,
                    Tone::Hint => GREEN,
                    Tone::Place => BLUE,
                };
                let text: String = run.iter().map(|&(character, _)| character).collect();
                self.text(&text, x, top + row * LINE * self.scale, color);
                x += run.len() as i32 * CELL_WIDTH * self.scale;
            }
        }
    }

    fn text(&mut self, text: &str, x: i32, line_top: i32, color: Color) {
        self.pen.color = color;
        self.pen.text_size = f64::from(CELL_HEIGHT * self.scale);
        let y = line_top + (LINE - CELL_HEIGHT) / 2 * self.scale;
        self.list.text(&self.pen, text, x.into(), y.into(), None);
    }

    /// A box whose corners are cut in steps, to match the font.
    fn rounded(&mut self, rect: Rect, steps: i32, color: Color) {
        let s = self.scale;
        for step in 0..steps {
            let inset = (steps - step) * (steps - step + 1) / (steps + 1) * s;
            let row = Rect { x: rect.x + inset, width: rect.width - 2 * inset, height: s, ..rect };
            self.fill(Rect { y: rect.y + step * s, ..row }, color);
            self.fill(Rect { y: rect.y + rect.height - (step + 1) * s, ..row }, color);
        }
        self.fill(Rect { y: rect.y + steps * s, height: rect.height - 2 * steps * s, ..rect }, color);
    }

    fn fill(&mut self, rect: Rect, color: Color) {
        self.pen.color = color;
        self.list.fill_rect(&self.pen, rect.x.into(), rect.y.into(), rect.width.into(), rect.height.into());
    }
}

fn footer_height(footer: &[Line]) -> i32 {
    if footer.is_empty() { 0 } else { BAR + (footer.len() as i32 - 1) * LINE }
}
