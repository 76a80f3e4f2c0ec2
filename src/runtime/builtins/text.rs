//! Drawing and measuring text.

use super::drawing::unpack;
use super::thunk::{Builtin, action, pen_setting, query};
use super::values::Str;
use super::{Fault, Machine, Outcome};
use crate::abi::Offset;
use crate::runtime::assets::Kind;
use crate::runtime::gfx::{Align, FontId, TextSize};

pub(super) const TABLE: &[Builtin] = &[
    action("std::text::render", |m: &mut Machine, text, x, y, size, color, align| {
        draw(m, text, (x, y), None, size, color, align)
    }),
    action("std::text::render_wrapped", |m: &mut Machine, text, x, y, width, size, color, align| {
        draw(m, text, (x, y), Some(width), size, color, align)
    }),
    query("std::text::width", |m: &mut Machine, text, size| measure(m, text, size, None).width as i32),
    query("std::text::height", |m: &mut Machine, text, size| measure(m, text, size, None).height as i32),
    query("std::text::wrapped_height", |m: &mut Machine, text, width, size| {
        measure(m, text, size, Some(width)).height as i32
    }),
    action("std::text::set_font", |m: &mut Machine, file| {
        font(m, file).map(|font| (m.state.view.font, m.state.pen.font) = (font, font))
    }),
    pen_setting("std::text::use_font", |m: &mut Machine, file| {
        font(m, file).map(|font| m.state.pen.font = font)
    }),
];

fn font(m: &mut Machine, file: Str) -> Outcome<FontId> {
    if m.world.text(file.0).is_empty() {
        Ok(FontId::BUILTIN)
    } else {
        m.load_asset(Kind::Font, file).map(FontId)
    }
}

/// Wrapped text is aligned within its box, and other text about `x`.
fn draw(
    m: &mut Machine,
    Str(text): Str,
    (x, y): (f64, f64),
    wrap: Option<f64>,
    size: f64,
    color: i32,
    align: i32,
) -> Outcome {
    const ALIGNMENTS: [(Align, f64); 3] = [(Align::Left, 0.0), (Align::Center, 0.5), (Align::Right, 1.0)];
    let Some(&(align, share)) = ALIGNMENTS.get(align as usize) else {
        return Err(Fault::new(format!("{align} is not an alignment"))
            .hint("the last argument is `std::text::Left`, `Center` or `Right`"));
    };
    if text == Offset::NULL || !wrap.is_none_or(|width| width > 0.0) {
        return Ok(());
    }
    let pen = &mut m.state.pen;
    pen.text_size = size;
    pen.color = unpack(color);
    pen.align = align;
    let x = x + wrap.unwrap_or(0.0) * share;
    m.draw(|list, pen, world| list.text(pen, world.text(text), x, y, wrap))
}

fn measure(m: &Machine, text: Str, size: f64, wrap: Option<f64>) -> TextSize {
    m.assets.gallery.font(m.state.pen.font).measure(m.world.text(text.0), size, wrap)
}
