//! Games that are packed for Windows, from Linux and from Windows.

use std::process::Command;

use image::{Rgb, RgbImage};

use super::{MEDDLE, Wine, assert_silent, exe, game};
use crate::support::{Folder, MGJIT, Run};
use crate::window::devices::png;
use crate::window::server::Server;
use crate::window::showing;

const PRINTS: &str = "7 3 text\n";

/// Its main file is src/game.mg, and it prints `PRINTS`.
fn scattered_game() -> Folder {
    let statements = r#"int width = std::spr::width(std::spr::load("../art/dot.png"));
        std::print::s(m::N + " " + width + " " + std::file::read("data/a.txt"));"#;
    let folder = Folder::with("src/game.mg", game(statements) + r#"namespace m = open "../lib/m.mg";"#);
    folder.write("lib/m.mg", "const int N = 7;").write("src/data/a.txt", "text");
    folder.write("art/dot.png", png(&RgbImage::from_pixel(3, 3, Rgb([200, 100, 50]))));
    folder
}

/// Packs it with these words, and gives a folder that has only the result, as `name`.
fn packed(name: &str, pack: impl FnOnce(&Folder, &[&str]) -> Run) -> Folder {
    let (source, shipped) = (scattered_game(), Folder::new());
    assert_eq!(
        pack(&source, &["pack", "src/game.mg", "-o", "game", "--icon", "art/dot.png"]).exits(0).stderr,
        ""
    );
    std::fs::rename(source.path(name), shipped.path(name)).unwrap();
    shipped
}

fn packed_from_linux(player: &str) -> Folder {
    packed("game.exe", |folder, words| folder.run(&[words, &["--player", player]].concat()))
}

fn tool(folder: &Folder, line: &str) -> String {
    Run::of(Command::new("sh").current_dir(folder.path("")).args(["-c", line])).exits(0).stdout
}

#[test]
#[ignore = "needs Wine"]
fn a_game_is_packed_on_either_system_for_either() {
    let (wine, exe) = (Wine::start(), exe());
    let on_windows = |extra: &'static [&str]| {
        |folder: &Folder, words: &[&str]| wine.run(folder, &[&[&*exe], words, extra].concat())
    };
    for folder in [packed_from_linux(&exe), packed("game.exe", on_windows(&[]))] {
        wine.run(&folder, &["game.exe", "--headless", "--strict"]).exits(0).prints(PRINTS);
    }
    let folder = packed("game", on_windows(&["--player", MGJIT]));
    assert_eq!(tool(&folder, "chmod +x game && ./game --headless --strict"), PRINTS);
}

#[test]
#[ignore = "needs Wine"]
fn it_has_an_icon_and_needs_no_console_and_no_dll_but_those_of_windows() {
    const OF_WINDOWS: &str = "advapi32 bcryptprimitives combase comctl32 dwmapi dxgi gdi32 imm32 kernel32 mmdevapi msvcrt ntdll \
        ole32 oleaut32 opengl32 propsys rpcrt4 setupapi shell32 user32 userenv uxtheme winmm ws2_32";
    let folder = packed_from_linux(&exe());
    let headers = tool(&folder, "x86_64-w64-mingw32-objdump -p game.exe | grep -E '^Subsystem|DLL Name'")
        .to_lowercase();
    assert!(headers.contains("(windows gui)") && headers.contains("kernel32.dll"), "{headers}");
    for name in headers.lines().filter_map(|line| line.split_once("dll name: ")?.1.strip_suffix(".dll")) {
        assert!(
            name.starts_with("api-ms-win-core-") || OF_WINDOWS.split(' ').any(|own| own == name),
            "{name}"
        );
    }
    let icon = Wine::start().run_on(&Server::bare(), &folder, &[&MEDDLE, "icon", "game.exe"]).exits(0);
    assert_eq!(icon.stdout.trim(), "200 100 50");
}

#[test]
#[ignore = "needs Wine"]
fn its_output_reaches_a_terminal_or_a_file() {
    let (wine, server, folder) = (Wine::start(), Server::bare(), packed_from_linux(&exe()));
    let shown = wine.run_on(&server, &folder, &[&MEDDLE, "terminal", "game.exe --headless"]).exits(0);
    assert_eq!(shown.stdout.trim(), PRINTS.trim());
    folder.write(
        "test.bat",
        "@game.exe --headless >out.txt\r\n@game.exe --frames x 2>err.txt\r\n@echo %ERRORLEVEL% >code.txt\r\n",
    );
    let shown = wine.run_on(&server, &folder, &[&MEDDLE, "terminal", "cmd /c test.bat"]).exits(0);
    let [out, err, code] =
        ["out.txt", "err.txt", "code.txt"].map(|name| String::from_utf8(folder.read(name)).unwrap());
    assert_eq!((shown.stdout.trim(), &*out, err.contains("--frames"), code.trim()), ("", PRINTS, true, "2"));
}

#[test]
#[ignore = "needs Wine"]
fn it_outlasts_signing_and_stripping_and_may_come_from_a_signed_mgjit() {
    let (wine, keys) = (Wine::start(), Folder::new());
    tool(
        &keys,
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=Test -addext extendedKeyUsage=codeSigning -keyout key -out cert",
    );
    let [key, cert, signed_mgjit] =
        ["key", "cert", "mgjit.exe"].map(|name| keys.path(name).display().to_string());
    let sign = |from: &str, to: &str| {
        format!(
            "osslsigncode sign -certs {cert} -key {key} -in {from} -out {to} && osslsigncode verify -CAfile {cert} -in {to}"
        )
    };
    tool(&keys, &sign(&exe(), "mgjit.exe"));
    let folder = packed_from_linux(&signed_mgjit);
    assert!(tool(&folder, "osslsigncode verify -in game.exe 2>&1 || true").contains("No signature found"));
    tool(&folder, &sign("game.exe", "signed.exe"));
    tool(&folder, "x86_64-w64-mingw32-strip -o stripped.exe game.exe");
    for name in ["game.exe", "signed.exe", "stripped.exe"] {
        wine.run(&folder, &[name, "--headless", "--strict"]).exits(0).prints(PRINTS);
    }
}

#[test]
#[ignore = "needs Wine"]
fn it_plays_in_a_window() {
    let folder = Folder::with(
        "game.mg",
        showing("int presses;", "5 + presses", "event key(std::key::F5) { presses++; }"),
    );
    folder.run(&["pack", "game.mg", "-o", "My Game.EXE", "--player", &exe()]).exits(0);
    std::fs::remove_file(folder.path("game.mg")).unwrap();
    let wine = Wine::start();
    let mut game = wine.play(Server::with_openbox(), folder, &["My Game.EXE"]);
    game.shows(5);
    game.tap("F5");
    game.shows(6);
    assert_silent(game.close().exits(0));
}

#[test]
#[ignore = "needs Wine"]
fn after_a_double_click_a_failure_shows_in_a_box() {
    let folder = packed_from_linux(&exe());
    let mut bytes = folder.read("game.exe");
    let source = memchr::memmem::rfind(&bytes, b"const int N = 7;").unwrap();
    bytes[source] = b'k';
    let run = Wine::start().run_on(
        &Server::bare(),
        folder.write("game.exe", bytes),
        &[&MEDDLE, "click", "game.exe"],
    );
    assert!(run.exits(1).stdout.contains("konst int N = 7;"));
}
