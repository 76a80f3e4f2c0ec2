//! The window's size: resizing, full screen and scaling through both presenters, and the room on the screen.

use image::{Rgb, RgbImage};
use x11rb::protocol::xproto::ConnectionExt;

use super::server::{SCREEN, Server};
use super::{Folder, Game, showing};

const WHITE: Rgb<u8> = Rgb([255; 3]);
const BARS: Rgb<u8> = Rgb([0; 3]);

/// A white canvas of 320 x 180 with a row of dots, which says where it is clicked. Space turns it blue, or back.
const DOTS: &str = r#"object main {
    bool blue;
    event create { std::window::set_size(320, 180); }
    event key(std::key::Space) { blue = !blue; std::window::set_clear(blue ? 0x0000FF : 0xFFFFFF); }
    event key(std::mouse::Left) { std::print::s("click " + std::mouse::x() + " " + std::mouse::y()); }
    event draw { for (int x = 1; x < 319; x += 2) std::gfx::rect(x, 7, 1, 1, 0xC86432); }
}"#;

fn dots(server: Server, presenter: &str) -> Game {
    Game::launch_on(server, Folder::with("game.mg", DOTS), &[], &[("MGJIT_PRESENTER", presenter)])
}

fn resize(game: &Game, (width, height): (u32, u32)) {
    game.xdotool(&["windowsize", &game.window().to_string(), &width.to_string(), &height.to_string()]);
}

/// Waits for a window of one size, with the canvas centred in it at another.
#[track_caller]
fn shows_canvas(game: &Game, window: (u32, u32), (width, height): (u32, u32), color: Rgb<u8>) {
    let (left, top) = ((window.0 - width) / 2, (window.1 - height) / 2);
    let (right, bottom) = (left + width - 1, top + height - 1);
    game.until(&format!("{width} x {height} of {color:?} in {window:?}"), || {
        let picture = game.picture();
        let is = |x, y, color| picture.get_pixel_checked(x, y).is_none_or(|&pixel| pixel == color);
        let outside = [
            (left.wrapping_sub(1), top),
            (left, top.wrapping_sub(1)),
            (right + 1, bottom),
            (right, bottom + 1),
        ];
        let has_bars = outside.into_iter().all(|(x, y)| is(x, y, BARS));
        (picture.dimensions() == window && has_bars && is(left, top, color) && is(right, bottom, color))
            .then_some(())
    });
}

/// Shows that keys still reach the game, and its frames the window.
#[track_caller]
fn still_plays(game: &Game, window: (u32, u32), picture: (u32, u32)) {
    for color in [Rgb([0, 0, 255]), WHITE] {
        game.tap("space");
        shows_canvas(game, window, picture, color);
    }
}

fn survives_a_drag(presenter: &str) {
    let mut game = dots(Server::bare(), presenter);
    let window = game.window();
    shows_canvas(&game, (960, 540), (960, 540), WHITE);
    // One command for each size, or they would all land between two frames.
    for step in 0..200 {
        resize(&game, (500 + step % 40 * 11, 400 + step % 40 * 7));
    }
    // The last is wider than any GPU's textures.
    for size in [(1, 1), (20_000, 4)] {
        resize(&game, size);
        game.server.connection.get_geometry(window).unwrap().reply().unwrap();
        game.adds_to("stdout", "click", || game.xdotool(&["mousemove", "0", "0", "click", "1"]));
    }
    resize(&game, (700, 500));
    still_plays(&game, (700, 500), (640, 360));
    assert_eq!(game.close().exits(0).stderr, "");
}

fn survives_a_manager(presenter: &str) {
    let mut game = dots(Server::with_openbox(), presenter);
    let window = game.window();
    for _ in 0..3 {
        game.tap("F11");
        still_plays(&game, SCREEN, (1280, 720));
        game.tap("F11");
        still_plays(&game, (960, 540), (960, 540));
    }
    // A paused game has no new frame to bring the picture up to date.
    game.tap("F6");
    for step in 0..40 {
        resize(&game, (1000 - 9 * step, 750 - 10 * step));
    }
    game.until("the paused picture", || {
        let picture = game.picture();
        (picture.dimensions() == (649, 360) && [picture[(3, 0)], picture[(4, 0)]] == [BARS, WHITE])
            .then_some(())
    });
    game.tap("F6");
    game.xdotool(&["windowminimize", "--sync", &window.to_string()]);
    game.take_focus();
    still_plays(&game, (649, 360), (640, 360));
    game.server.open_another_window();
    game.take_focus();
    still_plays(&game, (649, 360), (640, 360));
    assert_eq!(game.close().exits(0).stderr, "");
}

fn scales_by_whole_multiples(presenter: &str) {
    let choices = "event key(std::key::W) { std::window::set_scaling(std::window::Whole); }
        event key(std::key::F) { std::window::set_scaling(std::window::Fit); }
        event draw";
    let folder = Folder::with("game.mg", DOTS.replace("event draw", choices));
    let mut game = Game::launch(folder, &[], &[("MGJIT_PRESENTER", presenter)]);
    let clicks = |x: &str, y: &str, said: &str| {
        game.adds_to("stdout", said, || game.xdotool(&["mousemove", x, y, "click", "1"]));
    };
    resize(&game, (1270, 715));
    shows_canvas(&game, (1270, 715), (1270, 714), WHITE);
    clicks("155", "87", "click 39 22\n");

    game.tap("w");
    let expected =
        RgbImage::from_fn(1270, 715, |x, y| match (x.wrapping_sub(155) / 3, y.wrapping_sub(87) / 3) {
            (x @ ..319, 7) if x % 2 == 1 => Rgb([0xC8, 0x64, 0x32]),
            (..320, ..180) => WHITE,
            _ => BARS,
        });
    game.until("even pixels", || (game.picture() == expected).then_some(()));
    game.adds_to("stdout", "click 0 0\n", || game.xdotool(&["click", "1"]));
    clicks("1114", "626", "click 319 179\n");
    clicks("154", "627", "click -1 180\n");

    resize(&game, (160, 120));
    shows_canvas(&game, (160, 120), (160, 90), WHITE);
    resize(&game, (720, 600));
    game.tap("f");
    shows_canvas(&game, (720, 600), (720, 405), WHITE);
    game.close().exits(0);
}

through_both_presenters!(survives_a_drag, survives_a_manager, scales_by_whole_multiples);

/// Waits until the window has this size, and lies with its frame inside the work area.
#[track_caller]
fn fits(game: &Game, size: (u16, u16)) {
    let (server, window) = (&game.server, game.window());
    game.until(&format!("a window of {size:?} in the work area"), || {
        let found = server.connection.get_geometry(window).unwrap().reply().unwrap();
        let corner =
            server.connection.translate_coordinates(window, server.root(), 0, 0).unwrap().reply().unwrap();
        let four = |window, name| {
            server.numbers(window, name).first_chunk().map(|four: &[u32; 4]| four.map(|n| n as i16))
        };
        let ([left, right, top, bottom], [_, _, width, height]) =
            (four(window, "_NET_FRAME_EXTENTS")?, four(server.root(), "_NET_WORKAREA")?);
        let across = left..=width - right - size.0 as i16;
        let down = top..=height - bottom - size.1 as i16;
        ((found.width, found.height) == size
            && across.contains(&corner.dst_x)
            && down.contains(&corner.dst_y))
        .then_some(())
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn a_window_fits_the_work_area_and_is_shrunk_only_if_it_must_be() {
    for (panel, canvas, window) in
        [(0, "1280, 1024", (1152, 922)), (124, "1200, 900", (1080, 810)), (124, "1200, 870", (1200, 870))]
    {
        let server = Server::with_openbox();
        server.add_panel(panel);
        let grows = format!("event key(std::key::Space) {{ std::window::set_size({canvas}); }}");
        let shrinks = "event key(std::key::X) { std::window::set_size(200, 150); }";
        let source = showing("", "1", &format!("{grows} {shrinks}")).replacen("200, 150", canvas, 1);
        let mut game = Game::launch_on(server, Folder::with("game.mg", source), &[], &[]);
        fits(&game, window);
        game.tap("x");
        fits(&game, (1000, 750));
        game.xdotool(&["windowmove", "--sync", &game.window().to_string(), "250", "110"]);
        game.tap("space");
        fits(&game, window);
        game.close().exits(0);
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_packed_games_window_has_its_icon() {
    let folder = Folder::with("game.mg", showing("", "1", ""));
    folder.write("icon.png", super::devices::png(&RgbImage::from_pixel(16, 16, Rgb([1, 2, 3]))));
    folder.run(&["pack", "game.mg", "-o", "packed", "--icon", "icon.png"]).exits(0);
    let command = std::process::Command::new(folder.path("packed"));
    let mut game = Game::start(Server::bare(), folder, command);
    assert_eq!(game.server.numbers(game.window(), "_NET_WM_ICON")[..3], [64, 64, 0xFF01_0203]);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn the_window_has_a_class() {
    let mut game = dots(Server::bare(), "");
    let request =
        game.server.connection.get_property(false, game.window(), game.server.atom("WM_CLASS"), 0u8, 0, 64);
    assert_eq!(request.unwrap().reply().unwrap().value, b"mgjit\0mgjit\0");
    game.close().exits(0);
}
