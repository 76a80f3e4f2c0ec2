//! Keys in, and pictures and sound out.

use std::io::Cursor;

use image::{Rgb, RgbImage};

use super::desktop::ERROR;
use super::{Folder, Game, launch, showing};

pub fn png(picture: &RgbImage) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

/// A second of one unchanging sample.
pub fn wav(level: i16) -> Vec<u8> {
    let format = hound::SampleFormat::Int;
    let spec = hound::WavSpec { channels: 1, sample_rate: 8000, bits_per_sample: 16, sample_format: format };
    let mut bytes = Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut bytes, spec).unwrap();
    (0..8000).for_each(|_| writer.write_sample(level).unwrap());
    writer.finalize().unwrap();
    bytes.into_inner()
}

fn keys_and_picture(presenter: &str) {
    const GAME: &str = r#"int x;
        object main {
            event create { std::window::set_size(400, 300); std::window::set_clear(10, 120, 250); }
            event step { if (std::key::is_pressed(std::key::Right)) x += 100; }
            event draw { std::spr::render(std::spr::load("ramp.png"), x, 50); }
        }"#;
    let ramp = RgbImage::from_fn(64, 64, |x, y| Rgb([4 * x as u8, 4 * y as u8, 77]));
    let folder = Folder::with("game.mg", GAME);
    folder.write("ramp.png", png(&ramp));
    let mut game = Game::launch(folder, &[], &[("MGJIT_PRESENTER", presenter)]);
    for left in [0, 100, 200] {
        // A small canvas opens at a whole multiple of its size.
        let expected = RgbImage::from_fn(800, 600, |x, y| {
            let pixel = ramp.get_pixel_checked((x / 2).wrapping_sub(left), (y / 2).wrapping_sub(50));
            pixel.copied().unwrap_or(Rgb([10, 120, 250]))
        });
        game.until("the picture", || (game.picture() == expected).then_some(()));
        game.tap("Right");
    }
    game.save("game.mg", "object main {", "error");
    game.has_panel(ERROR, true);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn keys_and_picture_through_pixels() {
    keys_and_picture("pixels");
}

#[test]
#[ignore = "needs Xvfb"]
fn keys_and_picture_through_softbuffer() {
    keys_and_picture("softbuffer");
}

pub const HUM: &str = r#"event key(std::key::Space) { std::snd::loop(std::snd::load("hum.wav")); playing = 1; }
    event key(std::key::X) { playing /= zero; }"#;
pub const DEVICE: &str = r#"pcm.default { type file slave.pcm { type null } file "heard.raw" format raw }"#;

fn hears(game: &Game, level: i16) {
    game.until(&format!("the level {level}"), || {
        let heard = std::fs::read(game.folder.path("heard.raw")).ok()?;
        let mut last = heard.as_chunks().0.last_chunk::<200>()?.iter();
        last.all(|&sample| i16::from_ne_bytes(sample).abs_diff(level) < 50).then_some(())
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn sound_reaches_the_device_and_follows_edits_pauses_and_failures() {
    let source = showing("int playing; int zero;", "playing", HUM);
    let folder = Folder::with("game.mg", &source);
    folder.write("hum.wav", wav(8000)).write("alsa.conf", DEVICE);
    let mut game = Game::launch(folder, &[], &[]);
    let hears = |level: i16| hears(&game, level);
    hears(0);
    game.tap("space");
    hears(8000);
    game.save("hum.wav", wav(-4000), "reloaded hum.wav");
    hears(-4000);
    game.tap("F6");
    hears(0);
    game.tap("F6");
    hears(-4000);
    game.tap("x");
    hears(0);
    game.save("game.mg", source.replace("zero;", "zero = 1;").replace("/= zero = 1", "/= zero"), "reloaded");
    hears(-4000);
    game.tap("F5");
    hears(0);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn with_no_sound_device_it_plays_silently_until_one_appears() {
    let mut game = launch(&showing("int playing; int zero;", "playing + 5", HUM), &[]);
    game.folder.write("hum.wav", wav(8000));
    game.shows(5);
    game.tap("space");
    game.shows(6);
    game.folder.write("alsa.conf", DEVICE);
    hears(&game, 8000);
    assert_eq!(game.close().exits(0).stderr, "");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_run_with_frames_ends_by_itself() {
    let mut game = launch(&showing("", "0", "event step { std::print::i(frame); }"), &["--frames", "3"]);
    game.ends().exits(0).prints("0\n1\n2\n");
}
