//! The rules of docs/architecture.md: which module may know which, and where crates, `unsafe` and the system may be used.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::project;

/// Each layer, and all that it may import. A file is in the layer with the longest name that fits.
const LAYERS: &[(&str, &str)] = &[
    ("source", ""),
    ("platform", ""),
    ("abi", "source"),
    ("compiler", ""),
    ("compiler::graph", "abi"),
    ("compiler::library", "source"),
    ("compiler::reporter", "source"),
    ("compiler::syntax", "source"),
    ("compiler::load", "source abi compiler::{library,reporter,syntax}"),
    ("compiler::resolve", "source abi compiler::{library,reporter,syntax,load}"),
    ("compiler::ir", "abi compiler::graph"),
    ("compiler::typed", "source abi compiler::{syntax::ast::Moment,ir::{Binary,Unary}}"),
    (
        "compiler::check",
        "source abi compiler::{graph,library,reporter,syntax,load,resolve,typed,ir::{Binary,Comparison,Operand,Unary,fold}}",
    ),
    ("compiler::lower", "source abi compiler::{typed,ir}"),
    ("compiler::opt", "abi compiler::ir"),
    ("compiler::native", "abi platform compiler::ir"),
    ("compiler::wasm", "abi compiler::ir"),
    ("runtime", ""),
    ("runtime::world", "abi platform runtime::gfx::Image"),
    ("runtime::gfx", "platform"),
    ("runtime::audio", "platform"),
    ("runtime::input", ""),
    ("runtime::assets", "source platform runtime::{gfx,audio}"),
    ("runtime::builtins", "source abi platform runtime"),
    ("engine", "source abi platform runtime"),
    ("project", "source abi platform compiler runtime::builtins engine"),
    ("assist", "source platform compiler::{syntax,check} project"),
    ("hosts", ""),
    ("hosts::devices", "runtime::input"),
    ("hosts::headless", "source abi platform runtime engine"),
    ("hosts::window", "source abi platform runtime engine project hosts::devices"),
    ("hosts::web", "source abi platform runtime engine hosts::{devices,headless}"),
    (
        "tools",
        "source abi platform compiler::{syntax,check::{Description,Form,Role}} runtime engine project assist hosts",
    ),
    ("testing", "source abi platform compiler runtime engine project assist"),
];

/// What may appear only in certain modules.
const CONFINED: &[(&str, &str)] = &[
    ("canonicalize(", "platform::native::paths"),
    ("libsui::", "tools::pack::native"),
    ("cpal::", "hosts::window::sound"),
    ("pest::", "compiler::syntax"),
    ("cranelift_", "compiler::native"),
    ("wasm_encoder::", "compiler::wasm tools::pack::web::trim"),
    ("wasmparser::", "tools::pack::web::trim testing"),
    ("winit::", "hosts::window"),
    ("softbuffer::", "hosts::window"),
    ("wgpu::", "hosts::window"),
    ("notify::", "hosts::window"),
    ("kira::", "runtime::audio hosts::window::sound"),
    ("clap::", "tools"),
    ("lsp_server::", "tools::lsp"),
    ("lsp_types::", "tools::lsp"),
    ("aseprite_loader::", "runtime::assets::aseprite"),
    ("quick_xml::", "runtime::assets::level::tiled::xml"),
    ("harfrust::", "runtime::gfx::font::outline"),
    ("read_fonts::", "runtime::gfx::font::outline"),
    ("ab_glyph_rasterizer::", "runtime::gfx::font::outline"),
    ("unicode_bidi::", "runtime::gfx::font::outline"),
    ("unicode_linebreak::", "runtime::gfx::font::outline"),
    (
        "unsafe ",
        "abi platform compiler::native runtime::{world,builtins,gfx::blit} engine::game project::links hosts::{window,web::player} \
         tools::allocator",
    ),
];

/// These reach the system only through `platform`, so that they can run in a browser.
const PORTABLE: &str = "source abi compiler runtime engine";
const SYSTEM: &[&str] = &[
    "std::fs",
    "std::env",
    "std::process",
    "std::net",
    "std::os",
    "libc::",
    "std::time::Instant",
    "SystemTime",
    "std::thread",
    "stdout(",
    "stderr(",
    "println!",
    "eprint!",
];
/// The one exception: machine code is made on every core.
const HAS_THREADS: &str = "compiler::native";

struct File {
    /// As in `compiler::check::types`.
    module: String,
    /// Without comments, and without any tests at its end.
    code: String,
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn files() -> Vec<File> {
    let root = project("src");
    let paths =
        files_under(&root).into_iter().filter(|path| path.extension().is_some_and(|each| each == "rs"));
    let files = paths.map(|path| {
        let text = std::fs::read_to_string(&path).unwrap().replace('\r', "");
        let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let code: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        let inside = path.strip_prefix(&root).unwrap().with_extension("");
        let parts: Vec<&str> =
            inside.iter().map(|part| part.to_str().unwrap()).filter(|&part| part != "mod").collect();
        File { module: parts.join("::"), code: code.join("\n") }
    });
    let is_test =
        |file: &File| file.module.split("::").skip(1).any(|part| part == "tests" || part == "testing");
    files.filter(|file| !["lib", "main", "build"].contains(&&*file.module) && !is_test(file)).collect()
}

/// Takes a tree such as `a::{b, c::d}` from the start of the text, and gives each of its paths.
fn take_paths(text: &mut &str) -> Vec<String> {
    *text = text.trim_start();
    if let Some(inside) = text.strip_prefix('{') {
        *text = inside;
        let mut paths = Vec::new();
        while !text.trim_start().starts_with('}') {
            paths.extend(take_paths(text));
            *text = text[text.find([',', '}']).unwrap()..].trim_start_matches(',');
        }
        *text = &text.trim_start()[1..];
        return paths;
    }
    let (word, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    *text = rest.strip_prefix("::").unwrap_or(rest);
    if !rest.starts_with("::") {
        return vec![word.to_owned()];
    }
    take_paths(text).into_iter().map(|path| format!("{word}::{path}")).collect()
}

fn paths(mut list: &str) -> Vec<String> {
    std::iter::from_fn(|| (!list.is_empty()).then(|| take_paths(&mut list))).flatten().collect()
}

fn is_within(path: &str, module: &str) -> bool {
    path.strip_prefix(module).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

fn is_within_any(path: &str, modules: &str) -> bool {
    paths(modules).iter().any(|module| is_within(path, module))
}

/// Every path that starts with `crate` or `super`, from the crate's root.
fn imports(file: &File) -> Vec<String> {
    let starts = file.code.match_indices("crate::").chain(file.code.match_indices("super::"));
    let starts = starts.filter(|&(at, _)| !file.code[..at].ends_with(':'));
    let absolute = |path: String| {
        let mut parts: Vec<&str> = file.module.split("::").collect();
        for part in path.split("::") {
            match part {
                "crate" => parts.clear(),
                "super" => _ = parts.pop(),
                "self" | "" => {}
                _ => parts.push(part),
            }
        }
        parts.join("::")
    };
    starts.flat_map(|(at, _)| take_paths(&mut &file.code[at..])).map(absolute).collect()
}

#[test]
fn imports_follow_the_layers() {
    let (mut seen, mut wrong) = (0, Vec::new());
    for file in files() {
        let fitting = LAYERS.iter().filter(|(layer, _)| is_within(&file.module, layer));
        let (layer, allowed) = fitting.max_by_key(|(layer, _)| layer.len()).expect(&file.module);
        for import in imports(&file).into_iter().filter(|import| !is_within(import, layer)) {
            seen += 1;
            if !is_within_any(&import, allowed) {
                wrong.push(format!("{} imports {import}", file.module));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
    assert!(seen > 1000, "only {seen} imports were recognised");
}

#[test]
fn the_modules_of_one_folder_import_each_other_one_way() {
    let files = files();
    let modules: BTreeSet<&str> = files.iter().map(|file| &*file.module).collect();
    let mut edges = BTreeMap::<String, BTreeSet<String>>::new();
    for file in &files {
        for import in imports(file) {
            let (from, to): (Vec<&str>, Vec<&str>) =
                (file.module.split("::").collect(), import.split("::").collect());
            let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) else { continue };
            let [from, to] = [from, to].map(|parts| parts[..=fork].join("::"));
            if modules.contains(&*to) {
                edges.entry(from).or_default().insert(to);
            }
        }
    }
    assert!(edges.len() > 100, "only {} modules were seen to import a neighbour", edges.len());
    // Whatever is left once those that lead nowhere are gone is part of a cycle, or leads to one.
    while let Some(leaf) =
        edges.keys().find(|&from| edges[from].iter().all(|to| !edges.contains_key(to))).cloned()
    {
        edges.remove(&leaf);
    }
    assert!(edges.is_empty(), "{edges:#?}");
}

#[test]
fn the_front_end_names_all_that_it_imports() {
    let front_end = files()
        .into_iter()
        .filter(|file| is_within_any(&file.module, "compiler::{load,resolve,typed,check,lower}"));
    let with_globs: Vec<String> =
        front_end.filter(|file| file.code.contains("::*;")).map(|file| file.module).collect();
    assert_eq!(with_globs, [""; 0]);
}

#[test]
fn crates_and_unsafe_code_stay_where_they_belong() {
    let files = files();
    for (word, homes) in CONFINED {
        let users = files.iter().filter(|file| file.code.contains(word)).map(|file| &file.module);
        let (inside, outside): (Vec<_>, Vec<_>) = users.partition(|module| is_within_any(module, homes));
        assert!(!inside.is_empty(), "nothing uses {word}");
        assert!(outside.is_empty(), "{word} is in {outside:?}");
    }
}

#[test]
fn only_the_outer_layers_reach_the_system() {
    let mut wrong = Vec::new();
    for file in files().iter().filter(|file| is_within_any(&file.module, PORTABLE)) {
        let forbidden = SYSTEM.iter().filter(|&&word| word != "std::thread" || file.module != HAS_THREADS);
        let used = forbidden.filter(|word| file.code.contains(*word));
        wrong.extend(used.map(|word| format!("{} uses {word}", file.module)));
    }
    assert_eq!(wrong, [""; 0]);
}
