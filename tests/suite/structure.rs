//! The rules of docs/architecture.md: which module may know which, and where `unsafe` may be.

use std::path::{Path, PathBuf};

use crate::support::project;

const MACHINE: &[&str] = &["source", "abi", "world", "gfx", "audio", "input", "assets"];

/// Each module, and all that it may import.
const LAYERS: &[(&str, &[&[&str]])] = &[
    ("source", &[]),
    ("abi", &[&["source"]]),
    ("ir", &[&["source", "abi"]]),
    ("syntax", &[&["source"]]),
    ("check", &[&["source", "abi", "ir", "syntax"]]),
    ("opt", &[&["abi", "ir"]]),
    ("jit", &[&["abi", "ir"]]),
    ("world", &[&["abi"]]),
    ("gfx", &[]),
    ("audio", &[]),
    ("input", &[]),
    ("assets", &[&["source", "gfx", "audio"]]),
    ("builtins", &[MACHINE]),
    ("engine", &[MACHINE, &["ir", "syntax", "check", "opt", "jit", "builtins"]]),
    ("headless", &[MACHINE, &["jit", "engine"]]),
    ("window", &[MACHINE, &["jit", "engine"]]),
    ("cli", &[MACHINE, &["syntax", "jit", "builtins", "engine", "headless", "window"]]),
];

/// What may appear only under certain paths.
const CONFINED: &[(&str, &[&str])] = &[
    ("pest::", &["syntax"]),
    ("cranelift_", &["jit"]),
    ("winit::", &["window"]),
    ("softbuffer::", &["window"]),
    ("notify::", &["window"]),
    ("kira::", &["audio"]),
    ("clap::", &["cli"]),
    ("harfrust::", &["gfx/font/outline"]),
    ("read_fonts::", &["gfx/font/outline"]),
    ("ab_glyph_rasterizer::", &["gfx/font/outline"]),
    ("unicode_bidi::", &["gfx/font/outline"]),
    ("unicode_linebreak::", &["gfx/font/outline"]),
    (
        "unsafe ",
        &[
            "jit",
            "world",
            "builtins",
            "abi",
            "engine/game.rs",
            "gfx/blit",
            "audio/alsa.rs",
            "window",
            "cli/allocator.rs",
        ],
    ),
];

/// The compiler takes text and gives code, so that it can run where there is no disk.
const WITHOUT_IO: &[&str] =
    &["source", "abi", "ir", "syntax", "check", "opt", "jit", "world", "gfx", "input"];

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// Each source file's path inside src/, its module, and its lines of code.
fn sources() -> Vec<(PathBuf, String, Vec<String>)> {
    let root = project("src");
    let paths =
        files_under(&root).into_iter().filter(|path| path.extension().is_some_and(|each| each == "rs"));
    let read = paths.map(|path| {
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//")).map(str::to_owned);
        let inside = path.strip_prefix(&root).unwrap().to_owned();
        let module = inside.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs").to_owned();
        (inside, module, code.collect())
    });
    read.filter(|(_, module, _)| !["lib", "main"].contains(&module.as_str())).collect()
}

/// The modules that a line names after `crate::`.
fn imports(line: &str) -> Vec<&str> {
    fn first_word(path: &str) -> &str {
        path.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
    }
    let paths = line.split("crate::").skip(1);
    paths
        .flat_map(|path| path.strip_prefix('{').map_or(vec![path], |group| group.split(',').collect()))
        .map(first_word)
        .collect()
}

#[test]
fn imports_run_one_way() {
    let mut seen = 0;
    for (path, module, lines) in sources() {
        let (_, allowed) = LAYERS
            .iter()
            .find(|(name, _)| *name == module)
            .unwrap_or_else(|| panic!("{module} has no layer"));
        for import in lines.iter().flat_map(|line| imports(line)).filter(|&import| import != module) {
            assert!(allowed.concat().contains(&import), "{} imports {import}", path.display());
            seen += 1;
        }
    }
    assert!(seen > 100, "only {seen} imports were recognised");
}

#[test]
fn crates_and_unsafe_code_stay_where_they_belong() {
    let sources = sources();
    for (word, homes) in CONFINED {
        let users = sources.iter().filter(|(.., lines)| lines.iter().any(|line| line.contains(word)));
        let (inside, outside): (Vec<_>, Vec<_>) =
            users.map(|(path, ..)| path).partition(|path| homes.iter().any(|home| path.starts_with(home)));
        assert!(!inside.is_empty(), "nothing uses {word}");
        assert!(outside.is_empty(), "{word} is in {outside:?}");
    }
}

#[test]
fn the_compiler_opens_no_file() {
    for (path, _, lines) in sources().iter().filter(|(_, module, _)| WITHOUT_IO.contains(&module.as_str())) {
        assert!(
            !lines.iter().any(|line| line.contains("std::fs") || line.contains("std::env::current_dir")),
            "{}",
            path.display()
        );
    }
}
