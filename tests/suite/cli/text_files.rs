//! Sources, scripts and expected output, as editors really save them.

use super::game;
use crate::support::{Folder, Run};

const SOURCE: &str = "namespace words = open \"words.mg\";\nobject main {\n event key(std::key::Space) {\n \
                      std::print::s(words::get()); // é\n int zero; zero /= zero; // expect runtime error: zero\n }\n}\n";
const WORDS: &str = "string get() {\n return \"café€\";\n}\n";
const SCRIPT: &str = "mgjit-input 1\n# é\n2 press Space # jump\n3 end\n";

fn ways_of_saving(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\t").into(),
        text.replace(' ', "\u{A0}").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_run() {
    let [sources, words, scripts] = [SOURCE, WORDS, SCRIPT].map(ways_of_saving);
    for ((source, words), script) in sources.iter().zip(words).zip(scripts) {
        let folder = Folder::with("game.mg", source);
        folder.write("words.mg", words).write("game.input", script);
        let run = folder.headless(&["--input", "game.input"]).exits(3).prints("café€\n");
        run.says("game.mg:5:12").says("in frame 2");
        folder.run(&["test", "."]).exits(0);
    }
}

#[test]
fn what_is_not_a_text_file_is_refused_by_name() {
    let folder = Folder::with("game.mg", game(""));
    folder
        .write("picture", super::png(1))
        .write("folder/inside", "")
        .write("huge", vec![b' '; (16 << 20) + 1]);
    for (name, why) in
        [("picture", "not a text file"), ("folder", "a folder"), ("huge", "16 MiB"), ("gone", "no such")]
    {
        folder.run(&["--headless", name]).exits(2).says(name).says(why);
        folder.headless(&["--input", name]).exits(2).says(name).says(why);
        folder.write("opener.mg", game("") + &format!("namespace x = open \"{name}\";"));
        folder.run(&["check", "opener.mg"]).exits(1).says("opener.mg:4:");
    }
}

#[test]
fn an_empty_source_asks_for_main_and_an_empty_script_does_nothing() {
    Folder::with("game.mg", "").headless(&[]).exits(1).says("main");
    Folder::with("game.mg", game("")).write("a.input", "").headless(&["--input", "a.input"]).exits(0);
}

#[test]
fn a_bad_script_line_is_refused_before_the_game_starts() {
    let folder = Folder::with("game.mg", game("std::print::i(1);"));
    for line in ["9 press Spcae", "9 reload gone.mg", "press A"] {
        folder.write("a.input", format!("1 press A\n{line}"));
        folder.headless(&["--input", "a.input"]).exits(2).says("a.input:2:").prints("");
    }
}

#[test]
fn open_searches_beside_the_opener_then_the_working_folder_then_the_path() {
    let opens: String = ["a", "b", "c"].map(|it| format!("namespace {it} = open \"{it}.mg\";")).concat();
    let folder = Folder::with("game/main.mg", game("std::print::i(a::N * 100 + b::N * 10 + c::N);") + &opens);
    for (place, names) in [(1, &["game/a"][..]), (2, &["a", "b"]), (3, &["lib/a", "lib/b", "lib/c"])] {
        names
            .iter()
            .for_each(|name| _ = folder.write(&format!("{name}.mg"), format!("const int N = {place};")));
    }
    let run = |arguments: &[&str]| {
        Run::of(folder.command().env("MAKERGAME_PATH", folder.path("lib")).args(arguments))
    };
    run(&["--headless", "game/main.mg"]).exits(0).prints("123\n");
    run(&["pack", "game/main.mg", "-o", "packed"]).exits(0);
    super::pack::play_alone(&folder, &[]).exits(0).prints("123\n");
}

#[test]
fn a_game_reads_the_same_lines_from_every_way_of_saving() {
    let statements =
        r#"foreach (string line in std::str::lines(std::file::read("a.txt"))) std::print::s(line + "|");"#;
    let folder = Folder::with("game.mg", game(statements));
    for text in ["ab\n\ncd\n", "café\n\n€\n"] {
        for bytes in ways_of_saving(text) {
            folder.write("a.txt", bytes).headless(&["--strict"]).exits(0).prints(&text.replace('\n', "|\n"));
        }
    }
}

#[test]
fn a_stray_byte_spoils_no_accent() {
    let source = game("std::print::s(\"Café \" + std::file::read(\"a.txt\"));");
    let folder = Folder::with("game.mg", [b"// it\x92s pasted\n", source.as_bytes()].concat());
    let run = folder.write("a.txt", b"Caf\xC3\xA9 it\x92s").headless(&[]).exits(0).prints("Café Café it’s\n");
    assert_eq!(run.stderr, "");
}

#[test]
fn a_code_page_is_detected_and_a_guess_is_owned_up_to() {
    let source = game("std::print::s(\"Привет, мир \" + std::file::read(\"a.txt\"));");
    let folder = Folder::with("game.mg", encoding_rs::WINDOWS_1251.encode(&source).0);
    folder.write("a.txt", encoding_rs::SHIFT_JIS.encode("ゲームオーバー").0);
    let run = folder.headless(&["--strict"]).exits(0).prints("Привет, мир ゲームオーバー\n");
    run.says("game.mg:2:")
        .says("read as windows-1251")
        .says("\"a.txt\" is not in UTF-8, and was read as Shift_JIS");
}
