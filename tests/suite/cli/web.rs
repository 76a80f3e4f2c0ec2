//! What `mgjit pack --web` refuses. Pages themselves need a player and a browser, and are tested in tests/web.

use super::game;
use crate::support::{Folder, Run};

/// With no Rust to be found, and an empty cache.
fn pack(folder: &Folder, options: &[&str]) -> Run {
    let mut command = folder.command();
    command.env("PATH", folder.path("bin")).env("XDG_CACHE_HOME", folder.path("cache"));
    let run = Run::of(command.args(["pack", "game.mg"]).args(options));
    assert!(!folder.path("game.html").exists());
    run
}

const WEB: [&str; 3] = ["--web", "-o", "game.html"];

#[test]
fn what_no_page_can_do_is_refused_with_the_reason() {
    let folder = Folder::with("game.mg", game(""));
    folder.write("reloads.input", "1 press A\n\n5 reload game.mg\n").write("bad.input", "1 prss A\n");
    for (options, reason) in [
        (["--link", "libc.so.6"], "a browser cannot load a native library"),
        (["--input", "reloads.input"], "has a `reload` on line 3"),
        (["--input", "bad.input"], "bad.input:1:3"),
        (["--input", "absent.input"], "cannot read absent.input"),
    ] {
        pack(&folder, &[&WEB[..], &options].concat()).exits(2).says(reason);
    }
    pack(&folder, &["--web", "-o", "game"]).exits(2).says("must end in .html or .zip");
    pack(&folder, &["-o", "game", "--input", "bad.input"]).exits(2).says("--web");
}

#[test]
fn a_games_errors_come_before_the_player_is_looked_for() {
    pack(&Folder::with("game.mg", game("nothing();")), &WEB).exits(1).says("game.mg:2:1");
    let parameters = Vec::from_iter((0..1000).map(|index| format!("int a{index}"))).join(", ");
    let call = |first| format!("f({});", [first; 1000].join(", "));
    // Recursion to an unknown depth keeps the optimiser from removing it.
    let function = format!("void f({parameters}) {{ std::print::i(a999); if (a0 > 0) {} }}", call("a0 - 1"));
    let source = function + &game(&format!("zero = std::time::frame(); {}", call("zero")));
    pack(&Folder::with("game.mg", source), &WEB).exits(1).says("`f` has more than the 999 parameters");
}

#[test]
fn a_player_must_be_of_this_version() {
    let folder = Folder::with("game.mg", game(""));
    folder
        .write("old.wasm", b"\0asm\x01\0\0\0mgjit-player 0.0.1-1234\n")
        .write("text.wasm", "mgjit-player 1\n");
    for (file, reason) in [
        ("old.wasm", "old.wasm is the web player of mgjit 0.0.1-1234, and this is mgjit "),
        ("text.wasm", "text.wasm is not a web player"),
        ("absent.wasm", "cannot read absent.wasm"),
    ] {
        pack(&folder, &[&WEB[..], &["--player", file]].concat()).exits(2).says(reason);
    }
    folder.write("cut.wasm", format!("\0asm\x01\0\0\0\x0Amgjit-player {}\n", env!("MGJIT_PLAYER_STAMP")));
    pack(&folder, &[&WEB[..], &["--player", "cut.wasm"]].concat()).exits(2).says("or is damaged");
}

#[test]
#[cfg(unix)]
fn a_missing_toolchain_is_named_with_the_command_that_adds_it() {
    const COMMAND: &str = "`rustup target add wasm32-unknown-unknown`";
    let folder = Folder::with("game.mg", game(""));
    pack(&folder, &WEB).exits(2).says("that needs Rust\n").says(COMMAND).says("--player");

    // `echo` answers as a Rust with no such target does: with the name of a folder that is not there.
    std::fs::create_dir(folder.path("bin")).unwrap();
    std::os::unix::fs::symlink("/bin/echo", folder.path("bin/rustc")).unwrap();
    pack(&folder, &WEB).exits(2).says("that needs Rust's wasm32 target").says(COMMAND);
}
