//! The blend modes of Aseprite's layers, on pixels of red, green, blue and straight alpha.

use aseprite_loader::binary::blend_mode::BlendMode;

type Rgb = [f64; 3];

pub(super) fn multiply(a: u8, b: u8) -> u8 {
    ((u32::from(a) * u32::from(b) + 127) / 255) as u8
}

pub(super) fn blend(mode: BlendMode, below: [u8; 4], mut above: [u8; 4], opacity: u8) -> [u8; 4] {
    above[3] = multiply(above[3], opacity);
    if below[3] == 0 || above[3] == 0 {
        return if below[3] == 0 { above } else { below };
    }
    if mode != BlendMode::Normal {
        let [under, over] = [below, above].map(|pixel| [0, 1, 2].map(|at| f64::from(pixel[at]) / 255.0));
        let share = f64::from(below[3]) / 255.0;
        for (at, level) in mixed(mode, under, over).into_iter().enumerate() {
            above[at] = ((over[at] + (level.clamp(0.0, 1.0) - over[at]) * share) * 255.0 + 0.5) as u8;
        }
    }
    // It rounds as Aseprite does, so that a file gives the pixels of its export.
    let alpha = above[3] + (below[3] - multiply(below[3], above[3]));
    let level = |at: usize| {
        let [old, new, part, whole] = [below[at], above[at], above[3], alpha].map(i32::from);
        (old + (new - old) * part / whole) as u8
    };
    [level(0), level(1), level(2), alpha]
}

fn mixed(mode: BlendMode, below: Rgb, above: Rgb) -> Rgb {
    let screen = |a: f64, b: f64| a + b - a * b;
    let hard_light = |a: f64, b: f64| if b < 0.5 { 2.0 * a * b } else { screen(a, 2.0 * b - 1.0) };
    let divide = |a: f64, b: f64| if a == 0.0 { 0.0 } else { (a / b).min(1.0) };
    let channel = |a: f64, b: f64| match mode {
        BlendMode::Multiply => a * b,
        BlendMode::Screen => screen(a, b),
        BlendMode::Overlay => hard_light(b, a),
        BlendMode::Darken => a.min(b),
        BlendMode::Lighten => a.max(b),
        BlendMode::ColorDodge => divide(a, 1.0 - b),
        BlendMode::ColorBurn => 1.0 - divide(1.0 - a, b),
        BlendMode::HardLight => hard_light(a, b),
        BlendMode::SoftLight if b <= 0.5 => a - (1.0 - 2.0 * b) * a * (1.0 - a),
        BlendMode::SoftLight if a <= 0.25 => a + (2.0 * b - 1.0) * (((16.0 * a - 12.0) * a + 4.0) * a - a),
        BlendMode::SoftLight => a + (2.0 * b - 1.0) * (a.sqrt() - a),
        BlendMode::Difference => (a - b).abs(),
        BlendMode::Exclusion => a + b - 2.0 * a * b,
        BlendMode::Addition => a + b,
        BlendMode::Subtract => a - b,
        BlendMode::Divide => divide(a, b),
        _ => b,
    };
    match mode {
        BlendMode::Hue => as_bright_as(as_vivid_as(above, below), below),
        BlendMode::Saturation => as_bright_as(as_vivid_as(below, above), below),
        BlendMode::Color => as_bright_as(above, below),
        BlendMode::Luminosity => as_bright_as(below, above),
        _ => [0, 1, 2].map(|at| channel(below[at], above[at])),
    }
}

fn extremes([r, g, b]: Rgb) -> (f64, f64) {
    (r.min(g).min(b), r.max(g).max(b))
}

fn as_vivid_as(color: Rgb, other: Rgb) -> Rgb {
    let ((low, high), (least, most)) = (extremes(color), extremes(other));
    color.map(|level| if high > low { (level - low) / (high - low) * (most - least) } else { 0.0 })
}

fn as_bright_as(color: Rgb, other: Rgb) -> Rgb {
    let brightness = |[r, g, b]: Rgb| 0.3 * r + 0.59 * g + 0.11 * b;
    let (wanted, gain) = (brightness(other), brightness(other) - brightness(color));
    let color = color.map(|level| level + gain);
    let (low, high) = extremes(color);
    let kept = if low < 0.0 {
        wanted / (wanted - low)
    } else if high > 1.0 {
        (1.0 - wanted) / (high - wanted)
    } else {
        1.0
    };
    color.map(|level| wanted + (level - wanted) * kept)
}
