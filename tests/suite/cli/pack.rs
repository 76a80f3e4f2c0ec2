//! `mgjit pack`.

use std::process::Command;

use memchr::memmem;

use super::{game, png, print_widths, shows};
use crate::support::{Folder, MGJIT, Run, project, with_slashes};

/// What `-o packed` makes.
const PACKED: &str = if cfg!(windows) { "packed.exe" } else { "packed" };

/// Runs the folder's packed game headless, with all else out of its reach.
pub(super) fn play_alone(folder: &Folder, options: &[&str]) -> Run {
    let (elsewhere, hidden) = (Folder::new(), Folder::new());
    let moved = elsewhere.path(&PACKED.replace("packed", "my game"));
    std::fs::hard_link(folder.path(PACKED), &moved).unwrap();
    std::fs::rename(folder.path(""), hidden.path("all")).unwrap();
    let mut command = Command::new(moved);
    let run = Run::of(
        command.current_dir(std::env::temp_dir()).env("NO_COLOR", "1").arg("--headless").args(options),
    );
    std::fs::rename(hidden.path("all"), folder.path("")).unwrap();
    run
}

/// Packs its game.mg, and returns the names in the listing.
fn pack(folder: &Folder, options: &[&str]) -> Vec<String> {
    let run = folder.run(&[&["pack", "game.mg", "-o", "packed"], options].concat()).exits(0);
    let mut names = Vec::from_iter(
        run.stdout.lines().filter_map(|line| Some(line.split_once("B  ")?.1.replace('\\', "/"))),
    );
    names.sort();
    names
}

fn with_pictures(source: &str, names: &[&str]) -> Folder {
    let folder = Folder::with("game.mg", source);
    names.iter().zip(1..).for_each(|(name, width)| _ = folder.write(name, png(width)));
    folder
}

const SHOW: &str = "void show(string name) { std::print::i(std::spr::width(std::spr::load(name))); }";

#[test]
fn a_packed_tetris_plays_as_the_loose_one_does() {
    let (folder, results) =
        (Folder::new(), Folder::with("keys.input", "5 press Space\n30 press Space\n40 end"));
    let tetris = project("games/tetris.mg").display().to_string();
    let listing = folder.run(&["pack", &tetris, "-o", "packed"]).exits(0);
    assert_eq!(listing.stderr, "");
    assert!(
        listing.stdout.lines().rev().skip(1).all(|line| with_slashes(line).contains("games/tetris")),
        "{}",
        listing.stdout
    );

    let option = |name: &str, file: &str| format!("--{name}={}", results.path(file).display());
    let keys = option("input", "keys.input");
    folder.run(&["--headless", &tetris, &keys, &option("screenshot", "loose.png")]).exits(0);
    play_alone(&folder, &["--strict", &keys, &option("screenshot", "packed.png")]).exits(0);
    assert!(results.pixels("loose.png") == results.pixels("packed.png"));
}

#[test]
fn computed_names_are_packed_and_private_files_are_not() {
    let statements = r#"show("art/walk" + 1 + ".png"); show("" + 'q' + ".png"); show("ART\\Boss.png");"#;
    let wanted = ["art/walk1.png", "q.png", "art/boss.png"];
    let leftovers = [
        ".secret.png",
        ".git/a.png",
        "tests/a.png",
        "a.actual.png",
        "target/a.png",
        "game-1.png",
        "game.png",
    ];
    let folder = with_pictures(&(game(statements) + SHOW), &[&wanted[..], &leftovers].concat());
    folder.write(".env", "hunter2").write("notes.txt", "hunter2").write("art/boss.psd", "hunter2");
    assert_eq!(pack(&folder, &[]), ["art/boss.png", "art/walk1.png", "game.mg", "q.png"]);
    play_alone(&folder, &[]).exits(0).prints("1\n2\n3\n");

    let (packed, here) = (folder.read(PACKED), folder.path("").display().to_string());
    assert!(memmem::find(&packed, b"hunter2").is_none() && memmem::find(&packed, here.as_bytes()).is_none());
}

#[test]
fn among_other_games_only_its_own_files_are_packed() {
    let statements =
        r#"string kinds[] = ["bat", "cat"]; foreach (string kind in kinds) show(kind + 1 + ".png");"#;
    let folder =
        with_pictures(&(game(statements) + SHOW), &["bat1.png", "cat1.png", "dog1.png", "photos/me.png"]);
    assert_eq!(pack(folder.write("other.mg", game("")), &[]), ["bat1.png", "cat1.png", "game.mg"]);
    assert_eq!(
        pack(&folder, &["--force", "--include", "photos"]),
        ["bat1.png", "cat1.png", "game.mg", "photos/me.png"]
    );

    // No variable moves the home folder there.
    if cfg!(windows) {
        return;
    }
    std::fs::remove_file(folder.path("other.mg")).unwrap();
    let at_home =
        Run::of(folder.command().env("HOME", folder.path("")).args(["pack", "game.mg", "-o", "again"]));
    shows(&at_home.exits(0), &["packed 3 files"]);
}

#[test]
fn a_level_brings_the_pictures_that_it_names() {
    let source =
        game(r#"string level = "levels/" + 1 + ".txt"; string title = "packed"; string old = "packed.old";"#);
    let folder = with_pictures(&source, &["tree.png", "unused.png"]);
    pack(folder.write("levels/1.txt", "10 20 tree.png\n"), &[]);
    std::fs::rename(folder.path(PACKED), folder.path("packed.old")).unwrap();
    assert_eq!(pack(&folder, &[]), ["game.mg", "levels/1.txt", "tree.png"]);
}

#[test]
fn a_packed_game_reads_its_text_files_and_then_what_it_wrote() {
    let statements =
        r#"std::print::s(std::file::read("data/" + "n.txt")); std::file::write("data/n.txt", "new");"#;
    let folder = Folder::with("src/game.mg", game(statements));
    folder.write("src/data/n.txt", "old").run(&["pack", "src/game.mg", "-o", "packed"]).exits(0);
    for expected in ["old\n", "new\n"] {
        Run::of(Command::new(folder.path(PACKED)).args(["--headless", "--strict"])).exits(0).prints(expected);
    }
    assert_eq!([folder.read("src/data/n.txt"), folder.read("data/n.txt")], [b"old", b"new"]);
}

#[test]
fn files_outside_the_main_folder_are_packed() {
    let shared = with_pictures("", &["far.png"]);
    let far = with_slashes(&shared.write("far.mg", "int n = 7;").path("far").to_string_lossy());
    let opens = format!("namespace a = open \"{far}.mg\"; namespace b = open \"../lib/b.mg\"; {SHOW}");
    let statements = format!("a::n++; b::tell(); show(\"../art/\" + 2 + \".png\"); show(\"{far}.png\");");
    let folder = with_pictures("", &["art/1.png", "art/2.png"]);
    folder.write("src/main.mg", game(&statements) + &opens);
    folder.write(
        "lib/b.mg",
        format!("namespace a = open \"{far}.mg\"; void tell() {{ std::print::i(a::n); }}"),
    );
    folder.run_in("src", &["pack", "main.mg", "-o", "../packed"]).exits(0);
    drop(shared);
    play_alone(&folder, &["--strict"]).exits(0).prints("8\n2\n1\n");
}

#[test]
fn a_packed_game_reports_errors_and_has_no_commands() {
    let folder = Folder::with("game.mg", game(&(print_widths(&["gone.png"]) + "zero /= zero;")));
    folder.run(&["pack", "game.mg", "-o", "packed"]).exits(0).says("\"gone.png\"");
    play_alone(&folder, &[]).exits(3).says(" game.mg:2:").says("cannot find the image");
    play_alone(&folder, &["test"]).exits(2);
}

#[test]
fn a_bad_game_or_a_taken_name_is_refused() {
    let folder = with_pictures(&game(&print_widths(&["a.png"])), &["a.png"]);
    folder.write("bad.mg", "nope").run(&["pack", "bad.mg", "-o", "new"]).exits(1).says("bad.mg:1:");
    folder.write(PACKED, "mine").run(&["pack", "game.mg", "-o", "packed"]).exits(2).says("--force");
    // On Windows the last two would get `.exe` added.
    for output in &[".", "no/new", "game.mg", "a.png"][..if cfg!(windows) { 2 } else { 4 }] {
        folder.run(&["pack", "game.mg", "--force", "-o", output]).exits(2).says(output);
    }
    assert!(folder.read(PACKED) == b"mine" && folder.read("a.png") == png(1));
    assert_eq!(folder.path("").read_dir().unwrap().count(), 4);
}

/// Runs a line of the shell in the folder. A file that this process had open for writing could be held open by another
/// test's child, and then not run.
#[cfg(target_os = "linux")]
fn shell(folder: &Folder, line: &str) {
    Run::of(Command::new("sh").current_dir(folder.path("")).args(["-c", line])).exits(0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_game_outlasts_stripping_and_bytes_on_its_end() {
    let folder = Folder::with("game.mg", game("std::print::i(7);"));
    pack(&folder, &[]);
    for change in ["head -c 5000 /dev/urandom >>packed", "strip packed"] {
        shell(&folder, change);
        play_alone(&folder, &[]).exits(0).prints("7\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_game_that_is_damaged_or_cut_short_says_so() {
    let folder = Folder::with("game.mg", game(r#"std::file::read("a.txt");"#));
    pack(folder.write("a.txt", vec![b' '; 100_000]), &[]);
    let end = memmem::rfind(&folder.read(PACKED), b"game end").unwrap();
    let overwrite = format!("printf x | dd of=packed bs=1 seek={end} conv=notrunc");
    for change in [overwrite, format!("truncate -s {} packed", end - 50_000)] {
        shell(&folder, &change);
        play_alone(&folder, &[]).exits(2).says("is damaged");
    }
}

#[test]
fn a_player_must_be_this_mgjit_and_whole() {
    let folder = Folder::with("game.mg", game(""));
    pack(&folder, &["--player", MGJIT]);
    play_alone(&folder, &[]).exits(0);
    let mgjit = std::fs::read(MGJIT).unwrap();
    let stamp =
        memmem::find(&mgjit, concat!("plain ", env!("MGJIT_STAMP")).as_bytes()).unwrap() + "plain ".len();
    folder.write("older", [&mgjit[..stamp], b"0.0.1", &mgjit[stamp + 5..]].concat());
    folder.write("cut", &mgjit[..stamp + 100]).write("player.wasm", "\0asm").write("other.exe", "MZ");
    for (player, why) in [
        (PACKED, "is a packed game"),
        ("older", "older is mgjit 0.0.1-"),
        ("cut", "cut is damaged or cut short"),
        ("player.wasm", "add `--web`"),
        ("other.exe", "is not an mgjit executable"),
        ("game.mg", "is not an mgjit executable"),
        ("gone", "cannot read gone"),
    ] {
        folder.run(&["pack", "game.mg", "-o", "new.exe", "--player", player]).exits(2).says(why);
    }
    assert!(!folder.path("new.exe").exists());
}

#[cfg(unix)]
#[test]
fn an_exe_that_windows_could_not_run_is_warned_of() {
    Folder::with("game.mg", game(""))
        .run(&["pack", "game.mg", "-o", "game.exe"])
        .exits(0)
        .says("`--player mgjit.exe`");
}

#[test]
fn an_icon_must_be_a_picture_of_a_sane_size() {
    let folder = Folder::with("game.mg", game(""));
    folder.write("wide.png", png(4097)).write("cut.png", &png(9)[..40]).write("line.png", png(300));
    for (icon, why) in [
        ("wide.png", "more than 4096 pixels"),
        ("cut.png", "it is damaged"),
        ("game.mg", "it is not a PNG file"),
        ("gone.png", "no such file"),
    ] {
        folder.run(&["pack", "game.mg", "-o", "packed", "--icon", icon]).exits(2).says(icon).says(why);
    }
    assert_eq!(pack(&folder, &["--icon", "line.png"]), ["game.mg"]);
}

#[test]
fn a_level_brings_all_that_it_refers_to() {
    let source = r#"object main { event create {
        std::tiles::Level level = std::tiles::load("levels/a.tmx");
        std::print::s(std::spr::width(level.picture(0)) + " " + level.entity("door").text("to"));
        std::game::end();
    } }"#;
    let folder = with_pictures(source, &["art/unused.png", "art/sheet.png"]);
    let map = r#"<map width="0" height="0" tilewidth="2" tileheight="1"><tileset firstgid="1" source="../art/set.tsx"/>
        <objectgroup><object id="1" template="parts/door.tx"/></objectgroup></map>"#;
    let door = r#"<template><object name="door"><properties><property name="to" type="file" value="../b.tmx"/></properties></object></template>"#;
    folder
        .write("levels/a.tmx", map)
        .write("levels/parts/door.tx", door)
        .write("levels/b.tmx", r#"<map tilewidth="1" tileheight="1"/>"#);
    folder
        .write(
            "art/set.tsx",
            r#"<tileset tilewidth="2" tileheight="1"><image source="sheet.png"/></tileset>"#,
        )
        .write("other.mg", "");
    assert_eq!(
        pack(&folder, &[]),
        ["art/set.tsx", "art/sheet.png", "game.mg", "levels/a.tmx", "levels/b.tmx", "levels/parts/door.tx"]
    );
    play_alone(&folder, &["--strict"]).exits(0).prints("2 levels/b.tmx\n");
}
