//! Random draw lists, with arguments both sane and absurd.

use proptest::collection::vec;
use proptest::prelude::{Just, Strategy as Values, any, prop_oneof};
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::runtime::gfx::bands::Strategy;
use crate::runtime::gfx::blit::Blitter;
use crate::runtime::gfx::geometry::Area;
use crate::runtime::gfx::*;

const SIDE: u32 = 48;

fn number() -> impl Values<Value = f64> {
    let absurd = [f64::NAN, f64::INFINITY, f64::MAX, 1e30, 2_147_483_648.0, 1e9, 65_536.0, 1e-9, 5e-324, 0.0];
    let absurd = (select(absurd.to_vec()), select(vec![1.0, -1.0])).prop_map(|(size, sign)| size * sign);
    prop_oneof![4 => -20.0..70.0, 2 => -3.0..3.0, 1 => (0..40).prop_map(f64::from), 2 => absurd]
}

fn rect() -> impl Values<Value = Rect> {
    let edge = || prop_oneof![5 => -10..50, 1 => select(vec![i32::MIN, i32::MAX, 70_000, -70_000])];
    let any_rect =
        [edge(), edge(), edge(), edge()].prop_map(|[x, y, width, height]| Rect::new(x, y, width, height));
    prop_oneof![Just(Rect::ALL), any_rect]
}

fn color() -> impl Values<Value = Color> {
    any::<([u8; 4], bool)>()
        .prop_map(|([r, g, b, a], opaque)| Color::rgba(r, g, b, if opaque { 255 } else { a }))
}

fn pen() -> impl Values<Value = Pen> {
    let camera = [number(), number(), number()].prop_map(|[x, y, zoom]| Camera { x, y, zoom });
    let camera = prop_oneof![2 => Just(Camera::default()), 1 => camera];
    let align = select(vec![Align::Left, Align::Center, Align::Right]);
    (color(), -2..3, camera, rect(), number(), number(), align).prop_map(
        |(color, layer, camera, clip, line_width, text_size, align)| Pen {
            manner: Default::default(),
            color,
            layer,
            projection: camera.into(),
            clip,
            line_width,
            text_size,
            align,
            font: FontId::BUILTIN,
        },
    )
}

type Call = (u8, Pen, [f64; 7], Rect, u32);

fn calls() -> impl Values<Value = Vec<Call>> {
    vec((0..13u8, pen(), proptest::array::uniform7(number()), rect(), 0..4u32), 1..24)
}

fn record(calls: &[Call]) -> DrawList {
    let mut list = DrawList::new();
    for &(kind, ref pen, [x, y, a, b, c, d, angle], source, image) in calls {
        let image = ImageId(image);
        let transform =
            Transform { source, origin_x: a, origin_y: b, scale_x: c, scale_y: d, angle, tint: pen.color };
        match kind {
            0 => list.sprite(pen, image, x, y),
            1 => list.sprite_rect(pen, image, x, y, source),
            2 => list.sprite_transformed(pen, image, x, y, &transform),
            3 => list.sprite_transformed(pen, image, x, y, &Transform { angle: 0.0, ..transform }),
            4 => list.fill_rect(pen, x, y, a, b),
            5 => list.outline_rect(pen, x, y, a, b),
            6 => list.pixel(pen, x, y),
            7 => list.fill_circle(pen, x, y, a),
            8 => list.outline_circle(pen, x, y, a),
            9 => list.fill_triangle(pen, [(x, y), (a, b), (c, d)]),
            10 => list.outline_triangle(pen, [(x, y), (a, b), (c, d)]),
            11 => list.line(pen, x, y, a, b),
            _ => list.text(pen, "Aé\t語 long\r\n\0word", x, y, image.0.is_multiple_of(2).then_some(a)),
        }
    }
    list
}

fn painted(calls: &[Call], strategy: Strategy) -> Vec<u32> {
    let mut gallery = Gallery::new();
    gallery.add_image(Image::placeholder());
    let speckled: Vec<u8> =
        (0..19 * 11 * 4u32).map(|at| [0, 255, 255, at as u8, 90][(at * at % 13 % 5) as usize]).collect();
    gallery.add_image(Image::from_rgba(19, 11, &speckled).unwrap());
    let mut pixels = vec![0; (SIDE * SIDE) as usize];
    raster::draw(
        &record(calls),
        &gallery,
        Some(Color::WHITE),
        &mut pixels,
        Area::sized(SIDE, SIDE),
        strategy,
    );
    pixels
}

proptest::proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn threads_bands_batches_and_blitters_never_change_the_picture(calls in calls(), band_rows in 1..20usize) {
        let plain = Strategy { band_rows: 64, pixels_per_thread: usize::MAX, crowded: 1 << 20, ..Strategy::default() };
        let expected = painted(&calls, plain);
        assert!(expected.iter().all(|&pixel| color::is_opaque(pixel)));
        for (blitter, batch_strokes) in Blitter::available().into_iter().zip([1000, 3].into_iter().cycle()) {
            let busy = Strategy { blitter, band_rows, batch_strokes, pixels_per_thread: 1, crowded: 0 };
            assert!(painted(&calls, busy) == expected, "{busy:?}");
        }
    }

    #[test]
    fn a_clip_hides_what_is_outside_and_changes_nothing_inside(mut calls in calls(), clip in rect()) {
        calls.iter_mut().for_each(|call| call.1.clip = Rect::ALL);
        let whole = painted(&calls, Strategy::default());
        calls.iter_mut().for_each(|call| call.1.clip = clip);
        let inside = |at: i64, start: i32, length: i32| (0..length.into()).contains(&(at - i64::from(start)));
        for (at, pixel) in (0..).zip(painted(&calls, Strategy::default())) {
            let (x, y) = (at % i64::from(SIDE), at / i64::from(SIDE));
            let shows = inside(x, clip.x, clip.width) && inside(y, clip.y, clip.height);
            assert_eq!(pixel, if shows { whole[at as usize] } else { u32::MAX }, "at {x}, {y}");
        }
    }

    #[test]
    fn layers_are_the_same_as_drawing_in_their_order(mut calls in calls()) {
        let layered = painted(&calls, Strategy::default());
        calls.sort_by_key(|call| call.1.layer);
        calls.iter_mut().for_each(|call| call.1.layer = 0);
        assert!(painted(&calls, Strategy::default()) == layered);
    }

    #[test]
    fn any_overlay_fits_any_window(text in "(.|\n| --> |error: |[0-9]+ \\| |\\^){0,60}", width in 1..200u32, height in 1..90u32, position in number()) {
        let panel = Panel { kind: PanelKind::Error, title: text.clone(), body: text.clone(), footer: text.clone() };
        let row = Row { label: text.clone(), value: text.clone(), leads_on: true };
        let (title, footer, rows) = (text.clone(), text.clone(), vec![row.clone(); text.len()]);
        let sidebar = Some(Sidebar { title, heading: Some(row), rows, chosen: text.len() / 2, is_active: true, footer });
        let overlay = Overlay { sidebar, panel: Some(panel), toast: Some(text.clone()), timeline: Some(Timeline { position, label: text }) };
        let mut pixels = vec![u32::MAX; (width * height) as usize];
        overlay.paint(&mut pixels, width, height);
        assert!(pixels[0] != u32::MAX && pixels.into_iter().all(color::is_opaque));
    }
}
