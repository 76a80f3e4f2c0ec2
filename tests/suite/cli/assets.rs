//! Finding and reading pictures and sounds, as people really keep them.

use image::{DynamicImage, ImageFormat, Rgb, RgbImage};

use super::{encoded, game, png, print_widths, stepping, wav};
use crate::support::{Folder, play, project};

#[test]
fn the_main_folder_comes_first_then_the_openers_then_the_working_one() {
    let folder =
        Folder::with("game/main.mg", game("art::show();") + "namespace art = open \"../lib/art.mg\";");
    folder.write("lib/art.mg", format!("void show() {{ {} }}", print_widths(&["a.png", "b.png", "c.png"])));
    for (width, names) in [(1, &["game/a"][..]), (2, &["lib/a", "lib/b"]), (3, &["a", "b", "c"])] {
        for name in names.iter() {
            folder.write(&format!("{name}.png"), png(width));
        }
    }
    folder.run(&["--headless", "game/main.mg", "--strict"]).exits(0).prints("1\n2\n3\n");
    folder.run(&["pack", "game/main.mg", "-o", "packed"]).exits(0);
    super::pack::play_alone(&folder, &["--strict"]).exits(0).prints("1\n2\n3\n");
}

#[test]
fn another_systems_spelling_works_with_a_warning() {
    let folder = Folder::with("game.mg", game(&print_widths(&["img\\Hero.PNG"])));
    folder.write("img/hero.png", png(5)).headless(&[]).exits(0).prints("5\n").says("\"img/hero.png\"");
}

#[test]
fn paths_may_have_spaces_and_accents() {
    let source = game(&print_widths(&["mes images/héros 1.png"])) + "namespace x = open \"à part.mg\";";
    let folder = Folder::with("Jeu d'été/mon jeu.mg", source);
    folder.write("Jeu d'été/à part.mg", "").write("Jeu d'été/mes images/héros 1.png", png(5));
    let arguments = ["--headless", "Jeu d'été/mon jeu.mg", "--strict", "--screenshot", "écran 1.png"];
    folder.run(&arguments).exits(0).prints("5\n");
    assert_eq!(folder.pixels("écran 1.png").width(), 800);
}

#[test]
fn a_missing_asset_warns_once_with_its_line_and_the_places_tried() {
    let folder = Folder::with("sub/game.mg", stepping("std::spr::load(\"hreo.png\");"));
    let run =
        folder.write("sub/hero.png", png(1)).run(&["--headless", "sub/game.mg", "--frames", "5"]).exits(0);
    let run = run.says("game.mg:2:").says("sub/hreo.png, hreo.png").says("did you mean \"hero.png\"");
    assert_eq!(run.stderr.matches("warning").count(), 1);
}

#[test]
fn a_bad_asset_warns_and_the_game_goes_on() {
    let (picture, sound) = (png(200), wav(1, 16, 8000));
    let ogg = std::fs::read(project("src/runtime/audio/fixtures/a440.ogg")).unwrap();
    let pictures = [&b""[..], b"hello", &picture[..40], &sound];
    let sounds = [&b""[..], b"hello", &sound[..20], &ogg[..100], &picture];
    let uses = [
        ("std::spr::render(std::spr::load(\"bad\"), 0, 0);", &pictures[..]),
        ("std::snd::play(std::snd::load(\"bad\"));", &sounds),
    ];
    for (statement, files) in uses {
        for contents in files.iter().map(Some).chain([None]) {
            let folder = Folder::with("game.mg", stepping(&format!("{statement} std::print::i(n);")));
            folder.write(if contents.is_some() { "bad" } else { "bad/inside" }, contents.unwrap_or(&&[][..]));
            let run = folder.headless(&["--frames=2", "--wav=a.wav"]).exits(0).prints("1\n2\n");
            let run = run.says("cannot use the").says("game.mg:2:");
            assert_eq!(run.stderr.matches("warning").count(), 1);
        }
    }
}

#[test]
fn every_kind_of_picture_draws_the_same_whatever_its_name() {
    let grey = DynamicImage::from(RgbImage::from_pixel(8, 8, Rgb([100; 3])));
    let pngs: [DynamicImage; 4] = [
        grey.to_luma8().into(),
        grey.to_luma_alpha16().into(),
        grey.to_rgb16().into(),
        grey.to_rgba8().into(),
    ];
    let others =
        [ImageFormat::Jpeg, ImageFormat::Gif, ImageFormat::Bmp].map(|it| encoded(grey.to_rgb8(), it));
    let source = stepping("std::window::set_size(9, 8); std::spr::render(std::spr::load(\"a.png\"), 0, 0);");
    let folder = Folder::with("game.mg", source.replace("event step", "event draw"));
    for bytes in pngs.map(|it| encoded(it, ImageFormat::Png)).into_iter().chain(others) {
        folder.write("a.png", bytes).headless(&["--strict", "--frames=1", "--screenshot=seen.png"]).exits(0);
        assert_eq!([7, 8].map(|x| folder.pixels("seen.png")[(x, 7)].0), [[100; 3], [255; 3]]);
    }
}

#[test]
fn every_kind_of_wav_has_the_same_pitch_loudness_and_length() {
    let folder = Folder::with("game.mg", stepping("if (n == 1) std::snd::play(std::snd::load(\"a.ogg\"));"));
    for format @ (channels, bits, rate) in [(2, 16, 48_000), (1, 8, 8_000), (1, 24, 96_000), (2, 32, 12_345)]
    {
        folder.write("a.ogg", wav(channels, bits, rate));
        folder.headless(&["--strict", "--frames=30", "--wav=heard.wav"]).exits(0);
        let (samples, rate) = folder.samples("heard.wav");
        let middle = &samples[rate / 10..rate / 5];
        let cycles = middle.windows(2).filter(|pair| pair[0] < 0 && pair[1] >= 0).count();
        let peak = *middle.iter().max().unwrap();
        let length = samples.iter().rposition(|&sample| sample != 0).unwrap();
        assert!(cycles == 44 && peak.abs_diff(16_384) < 600, "{format:?}: {cycles} cycles, peak {peak}");
        assert!(length.abs_diff(rate / 4) < rate / 500, "{format:?}: {length}");
    }
}

#[test]
fn a_picture_may_be_16384_a_side() {
    let folder = Folder::with("game.mg", game(&print_widths(&["a.png"])));
    folder.write("a.png", png(16_384)).headless(&["--strict"]).exits(0).prints("16384\n");
    folder.write("a.png", png(16_385)).headless(&[]).exits(0).says("16385 x 1").says("16384");
    folder
        .write("a.png", encoded(RgbImage::new(1, 16_385), ImageFormat::Png))
        .headless(&[])
        .says("1 x 16385");
}

#[test]
fn the_canvas_may_be_8192_a_side() {
    for (width, height) in [(8192, 1), (1, 8192)] {
        let folder = Folder::with("game.mg", stepping(&format!("std::window::set_size({width}, {height});")));
        folder.headless(&["--strict", "--frames=1", "--screenshot=a.png"]).exits(0);
        assert_eq!(folder.pixels("a.png").dimensions(), (width, height));
    }
    for size in ["8193, 1", "1, 8193", "0, 1", "1, -1"] {
        play(&game(&format!("std::window::set_size({size});")), &[]).exits(3).says("8192").says("game.mg:2:");
    }
}

#[test]
fn a_good_file_of_the_wrong_kind_is_named_and_not_called_damaged() {
    let (picture, sound) = (png(2), wav(1, 16, 8000));
    for (loader, contents, words) in [
        ("spr::load", &b"<?xml version=\"1.0\"?>\n<svg/>"[..], "an SVG drawing"),
        ("spr::load", &sound, "a WAV sound, not a picture"),
        ("snd::load", &picture, "a PNG picture, not a sound"),
        ("snd::load", b"ID3\x04\0\0\0\0\0\0\xFF\xF1\x4C\x80", "an AAC sound"),
        ("text::set_font", b"version https://git-lfs.example/spec/v1\n", "a Git LFS pointer"),
    ] {
        let folder = Folder::with("game.mg", game(&format!("std::{loader}(\"a\");")));
        let run = folder.write("a", contents).headless(&[]).exits(0).says(words);
        assert!(!run.stderr.contains("damaged"), "{}", run.stderr);
    }
}
