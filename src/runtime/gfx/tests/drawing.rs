//! Small pictures, written out as text.

use crate::runtime::gfx::*;

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);
/// Red and blue, over black and clear.
const TILE: ImageId = ImageId(1);

fn drawn(width: u32, height: u32, draw: impl Fn(&mut DrawList, &mut Pen)) -> Canvas {
    let mut gallery = Gallery::new();
    let tile = [[255, 0, 0, 255], [0, 0, 255, 255], [0, 0, 0, 255], [9, 9, 9, 0]];
    gallery.add_image(Image::from_rgba(2, 2, tile.as_flattened()).unwrap());
    let (mut list, mut canvas) = (DrawList::new(), Canvas::new(width, height));
    draw(&mut list, &mut Pen::default());
    rasterise(&list, &gallery, Color::WHITE, &mut canvas);
    canvas
}

/// `expected` is rows with spaces between.
#[track_caller]
fn check(expected: &str, draw: impl Fn(&mut DrawList, &mut Pen)) {
    let rows: Vec<_> = expected.split(' ').collect();
    let canvas = drawn(rows[0].len() as u32, rows.len() as u32, draw);
    let legend = [(Color::WHITE, '.'), (Color::BLACK, '#'), (RED, 'r'), (BLUE, 'b')];
    let letter = |&pixel: &u32| {
        legend.iter().find(|entry| entry.0.opaque_pixel() == pixel).map_or('?', |entry| entry.1)
    };
    let actual: Vec<String> =
        canvas.pixels().chunks(rows[0].len()).map(|row| row.iter().map(letter).collect()).collect();
    assert_eq!(actual, rows);
}

#[test]
fn shapes_cover_the_pixels_that_they_should() {
    check(".... .##. ....", |list, pen| list.fill_rect(pen, 1.0, 1.0, 2.0, 1.0));
    check("#### #..# ####", |list, pen| list.outline_rect(pen, 0.0, 0.0, 4.0, 3.0));
    check(".##. #### #### .##.", |list, pen| list.fill_circle(pen, 2.0, 2.0, 2.0));
    check(".##. #..# #..# .##.", |list, pen| list.outline_circle(pen, 2.0, 2.0, 2.0));
    check("#... .#.. ..#. ....", |list, pen| list.line(pen, 0.0, 0.0, 2.0, 2.0));
    check("###. #... ....", |list, pen| list.fill_triangle(pen, [(0.0, 0.0), (4.0, 0.0), (0.0, 2.0)]));
}

#[test]
fn triangles_that_share_an_edge_neither_gap_nor_overlap() {
    let glass = Color::rgba(0, 0, 0, 100);
    let halves = drawn(9, 9, |list, pen| {
        pen.color = glass;
        list.fill_triangle(pen, [(0.0, 0.0), (8.0, 0.0), (8.0, 8.0)]);
        list.fill_triangle(pen, [(0.0, 0.0), (0.0, 8.0), (8.0, 8.0)]);
    });
    let whole =
        drawn(9, 9, |list, _| list.fill_rect(&Pen { color: glass, ..Pen::default() }, 0.0, 0.0, 8.0, 8.0));
    assert_eq!(halves.pixels(), whole.pixels());
}

#[test]
fn higher_layers_cover_lower_and_later_covers_earlier() {
    check("rb#.", |list, pen| {
        for (layer, color, width) in [(5, RED, 1.0), (-1, Color::BLACK, 3.0), (0, RED, 2.0), (0, BLUE, 2.0)] {
            pen.layer = layer;
            pen.color = color;
            list.fill_rect(pen, 0.0, 0.0, width, 1.0);
        }
    });
}

#[test]
fn the_camera_moves_and_zooms_everything_but_the_clip() {
    check("..... ..rbb ..rbb ..#.. .....", |list, pen| {
        pen.projection = Camera { x: 9.5, y: 19.5, zoom: 2.0 }.into();
        pen.clip = Rect::new(2, 0, 9, 4);
        list.sprite(pen, TILE, 10.0, 20.0);
    });
}

#[test]
fn sprites_are_cut_flipped_turned_and_tinted() {
    check("b. ..", |list, pen| list.sprite(pen, TILE, -1.0, 0.0));
    check("... .b. ...", |list, pen| list.sprite_rect(pen, TILE, 1.0, 0.0, Rect::new(1, -1, 50, 50)));
    let centred = Transform { origin_x: 1.0, origin_y: 1.0, ..Transform::default() };
    for (expected, transform) in [
        ("br .#", Transform { scale_x: -1.0, ..centred }),
        ("#. rb", Transform { scale_y: -1.0, ..centred }),
        ("#r .b", Transform { angle: std::f64::consts::FRAC_PI_2, ..centred }),
        ("r# #.", Transform { tint: RED, ..centred }),
    ] {
        check(expected, |list, pen| list.sprite_transformed(pen, TILE, 1.0, 1.0, &transform));
    }
}

#[test]
fn arguments_that_make_no_sense_draw_nothing() {
    for bad in [f64::NAN, -3.0, f64::NEG_INFINITY] {
        check(".... .... .... ....", |list, pen| {
            list.fill_rect(pen, 3.0, 3.0, bad, bad);
            list.outline_rect(pen, 3.0, 0.0, bad, 2.0);
            list.fill_circle(pen, 2.0, 2.0, bad);
            list.sprite(pen, TILE, bad, 0.0);
            list.sprite(pen, ImageId(99), 0.0, 0.0);
            list.text(&Pen { text_size: bad, ..Pen::default() }, "█M", -2.0, -4.0, None);
            list.line(&Pen { line_width: bad, ..Pen::default() }, 0.0, 0.0, 3.0, 3.0);
            pen.projection = Camera { zoom: bad, ..Camera::default() }.into();
            list.sprite(pen, TILE, 0.0, 0.0);
        });
    }
}

#[test]
fn text_aligns_and_wraps_as_it_measures() {
    let text = |text: &'static str, x: f64, align, wrap| {
        drawn(120, 60, move |list, _| list.text(&Pen { align, ..Pen::default() }, text, x, 0.0, wrap))
    };
    let size = Font::builtin().measure("one two", 24.0, Some(70.0));
    assert_eq!(size, TextSize { width: 48.0, height: 48.0 });
    let plain = text("one\ntwo", 10.0, Align::Left, None);
    assert_ne!(plain, Canvas::new(120, 60));
    assert_eq!(text("one two", 10.0, Align::Left, Some(70.0)), plain);
    assert_eq!(text("one\ntwo", 34.0, Align::Center, None), plain);
    assert_eq!(text("one\ntwo", 58.0, Align::Right, None), plain);
}
