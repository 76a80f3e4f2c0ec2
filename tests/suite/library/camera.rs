//! What a gliding camera does to things that stand still, and to the thing that it follows.

use std::collections::BTreeSet;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, RgbaImage};

use crate::support::Folder;

const FRAMES: usize = 24;

/// Each frame of a game whose `t` counts them.
fn film(step: &str, draw: &str) -> Vec<RgbaImage> {
    let source = format!(
        r#"using std::gfx; namespace spr = std::spr;
        sprite block(int side, int color) {{
            list<string> rows;
            for (int i = 0; i < side; i++) rows.add(std::str::repeat("x", side));
            return spr::from_text(rows, "x", [color]);
        }}
        object main {{
            int t;
            std::tiles::Map map = std::tiles::from_text(["", "", "", "", "", "", "         x x"], "x", 5);
            event create {{ std::window::set_size(241, 120); std::window::set_fps(20); }}
            event step {{ t++; {step} }}
            event draw {{ {draw} pixel(camera_x() + t / zoom(), camera_y(), Gray); }}
        }}"#
    );
    let folder = Folder::with("game.mg", source);
    folder.run(&["--headless", "game.mg", "--frames", &FRAMES.to_string(), "--gif", "a.gif"]).exits(0);
    let frames = GifDecoder::new(std::io::Cursor::new(folder.read("a.gif"))).unwrap().into_frames();
    let frames: Vec<_> = frames.map(|frame| frame.unwrap().into_buffer()).collect();
    assert!(frames.len() >= FRAMES - 1, "the grey dot keeps frames from merging");
    frames
}

fn places(frame: &RgbaImage, color: [u8; 3]) -> Vec<(i64, i64)> {
    let matching = frame.enumerate_pixels().filter(|(.., pixel)| pixel.0[..3] == color);
    matching.map(|(x, y, _)| (x.into(), y.into())).collect()
}

/// The black pixels, measured from the first of them.
fn scenery(frame: &RgbaImage) -> Vec<(i64, i64)> {
    let black = places(frame, [0; 3]);
    black.iter().map(|(x, y)| (x - black[0].0, y - black[0].1)).collect()
}

#[test]
fn all_that_stands_still_moves_as_one_picture() {
    let draw = "spr::render_centered(block(4, 0), 20, 12); spr::render_centered(block(5, 0), 30, 12);
        spr::render_centered(block(5, 0), 40.3, 12.6, 1.3, 0); spr::render_centered(block(5, 0), 52.2, 12, 1, 0.6);
        spr::render_rect(block(5, 0), 60.7, 10.2, [1, 1, 3, 3]); map.render([block(5, 0)]);
        rect(18.4, 20.3, 3.3, 2.9, 0); rect_outline(24.7, 20, 5.5, 5.5, 0); circle(36.2, 22.5, 3.3, 0);
        triangle(42, 20.5, 48.3, 21, 44.5, 26.5, 0); line(50.2, 20, 57.7, 24.4, 0); line(60, 20.3, 66, 25, 0, 2);
        pixel(70.4, 21.6, 0); std::text::render(\"ab\", 30.3, 26.7, 12, 0, std::text::Center);";
    for zoom in [1.0, 0.7, 2.0, 2.3] {
        let frames = film(&format!("set_zoom({zoom:?}); set_camera(t * 0.3, t * -0.25);"), draw);
        assert_ne!(places(&frames[0], [0; 3]), places(&frames[FRAMES - 2], [0; 3]));
        assert!(frames.iter().all(|frame| scenery(frame) == scenery(&frames[0])), "at a zoom of {zoom}");
    }
}

#[test]
fn what_the_camera_follows_is_steady_too() {
    for (speed, hero) in [
        (0.3, "spr::render_centered(block(4, 0xFF0000), x, 20);"),
        (0.7, "spr::render_centered(block(5, 0xFF0000), x, 20);"),
        // An `obj` moves after the `step` event that aims the camera.
        (1.5, "spr::render_centered(block(4, 0xFF0000), x + 1.5, 20);"),
        (1.3, "rect(x - 1.2, 18, 5, 5, 0xFF0000);"),
    ] {
        let x = format!("float x = 40 + t * {speed};");
        let draw = format!("{x} spr::render_centered(block(5, 0), 30, 40); rect(50.2, 40, 3, 3, 0); {hero}");
        let frames = film(&format!("{x} look_at(x, 20);"), &draw);
        assert!(frames.iter().all(|frame| scenery(frame) == scenery(&frames[0])), "{hero}");
        // It takes the camera a few moves to see what it is following.
        let heroes = BTreeSet::from_iter(frames[5..].iter().map(|frame| places(frame, [255, 0, 0])));
        assert!(heroes.len() == 1 && !heroes.first().unwrap().is_empty(), "{hero}");
    }
}
