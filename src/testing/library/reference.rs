//! lib/ as a whole: its reference in docs/std.md, and what it costs a game that does not use it.

use std::collections::BTreeSet;

use super::catalogue::{Entry, Kind, Module, introduction, modules};
use crate::compiler::library;
use crate::compiler::syntax::{self, Bodies, ast::Item};
use crate::runtime::input::{Button, PadAxis};
use crate::source::SourceMap;
use crate::testing::run::{self, checkout, with_game};

fn signature(entry: &Entry) -> String {
    let Entry { kind, owner, name, ty, .. } = entry;
    let parameters = entry.parameters.iter().map(|(ty, name)| match ty.split_once('[') {
        Some((base, dimensions)) => format!("{base} {name}[{dimensions}"),
        None => format!("{ty} {name}"),
    });
    let mut parameters = Vec::from_iter(parameters);
    for (parameter, default) in parameters.iter_mut().rev().zip(entry.defaults.iter().rev()) {
        *parameter += &format!(" = {default}");
    }
    let parameters = parameters.join(", ");
    match kind {
        Kind::Variable if owner.is_none() => format!("`{name}`"),
        Kind::Variable => format!("`{ty} {name}`"),
        Kind::Create => format!("`create {}({parameters})`", owner.as_ref().unwrap()),
        _ => format!("`{}{name}({parameters})`", if ty == "void" { String::new() } else { format!("{ty} ") }),
    }
}

/// A row for each comment.
fn table<'a>(entries: impl Iterator<Item = &'a Entry>) -> String {
    let entries: Vec<&Entry> = entries.collect();
    let rows = entries.chunk_by(|_, next| next.comment.is_empty()).map(|group| {
        let separator = if group[0].kind == Kind::Variable { " " } else { "<br>" };
        let names: Vec<String> = group.iter().map(|entry| signature(entry)).collect();
        format!("| {} | {} |\n", names.join(separator), group[0].comment.replace('|', "\\|"))
    });
    format!("\n| name | meaning |\n| --- | --- |\n{}", rows.collect::<String>())
}

fn summary(module: &Module) -> String {
    let mut names = Vec::new();
    for group in module.entries.chunk_by(|a, b| a.owner == b.owner) {
        let of_kind = |kind| {
            let mut names: Vec<&str> =
                group.iter().filter(|it| it.kind == kind).map(|it| &*it.name).collect();
            names.dedup();
            names.join(" ")
        };
        let (methods, variables) = (of_kind(Kind::Function), of_kind(Kind::Variable));
        names.push(match &group[0].owner {
            Some(owner) if methods.is_empty() && variables.is_empty() => format!("**{owner}**"),
            Some(owner) => {
                format!("**{owner}** (`{}`)", if methods.is_empty() { variables } else { methods })
            }
            None if methods.is_empty() => continue,
            None => format!("`{methods}`"),
        });
    }
    format!("| [{0}](#{0}) | {1} |\n", module.name, names.join(" "))
}

fn reference() -> String {
    let modules = modules();
    let mut page =
        "<!-- Made from the comments in lib/. `BLESS=1 cargo test reference` rewrites it. -->\n".to_owned();
    page += &format!("# The standard library\n\n{}\n\n## Cheat sheet\n\n", introduction());
    page += "| module | functions and **objects** |\n| --- | --- |\n";
    page.extend(modules.iter().map(summary));
    for Module { name, about, entries } in &modules {
        page += &format!("\n## {name}\n\n{about}\n");
        if entries.iter().any(|entry| entry.owner.is_none()) {
            page += &table(entries.iter().filter(|entry| entry.owner.is_none()));
        }
        for object in entries.iter().filter(|entry| entry.kind == Kind::Object) {
            page += &format!("\n### {name}::{}\n\n{}\n", object.name, object.comment);
            page += &table(entries.iter().filter(|it| it.owner == object.owner && it.kind != Kind::Object));
        }
    }
    page
}

#[test]
fn the_reference_is_current() {
    let (path, page) = (checkout("docs/std.md"), reference());
    if std::env::var_os("BLESS").is_some() {
        std::fs::write(&path, &page).unwrap();
    }
    let written = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(written == page, "docs/std.md is stale; run `BLESS=1 cargo test reference`");
}

fn names_where(is_wanted: impl Fn(&Module, &Entry) -> bool) -> Vec<String> {
    let mut names = Vec::new();
    for module in modules() {
        let wanted = module.entries.iter().filter(|entry| is_wanted(&module, entry));
        names.extend(wanted.map(|entry| format!("{}::{}", module.name, entry.name)));
    }
    names
}

#[test]
fn every_public_name_has_a_comment() {
    assert_eq!(names_where(|module, entry| module.about.is_empty() || !entry.is_documented), [""; 0]);
}

fn files_in(folder: &str) -> impl Iterator<Item = std::path::PathBuf> {
    checkout(folder).read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file())
}

#[test]
fn every_file_is_built_in() {
    let name = |path: std::path::PathBuf| {
        path.strip_prefix(checkout("lib")).unwrap().to_str().unwrap().replace('\\', "/")
    };
    let on_disk: BTreeSet<String> = files_in("lib").map(name).collect();
    let built_in = library::FILES.iter().map(|(name, _)| *name).chain(["vec2.mg"]);
    assert_eq!(on_disk, built_in.map(str::to_owned).collect());
}

/// At launch, a body is skipped until something needs it, and is then trusted.
#[test]
fn every_body_parses_and_is_skipped_exactly() {
    let functions = |items: Vec<Item>| -> Vec<_> {
        items
            .into_iter()
            .flat_map(|item| match item {
                Item::Function(function) => vec![function],
                Item::Object(object) => object.methods.clone(),
                _ => Vec::new(),
            })
            .filter(|function| function.body.is_some())
            .collect()
    };
    let (mut sources, mut total) = (SourceMap::default(), 0);
    for (name, text) in library::FILES {
        let file = sources.add(library::open(name).unwrap());
        let [whole, outline] =
            [Bodies::Now, Bodies::WhenNeeded].map(|bodies| syntax::parse(file, text, bodies));
        assert_eq!((&whole.errors, whole.items.len()), (&Vec::new(), outline.items.len()), "{name}");
        for (whole, outline) in functions(whole.items).iter().zip(functions(outline.items)) {
            let (parsed, skipped) = (whole.body.as_ref().unwrap(), outline.body.as_ref().unwrap());
            assert!(skipped.statements.is_none());
            assert_eq!(
                format!("{:?}", Some(syntax::parse_body(text, skipped.span))),
                format!("{:?}", parsed.statements)
            );
            total += 1;
        }
    }
    assert!(total > 100);
}

#[test]
fn the_codes_of_buttons_and_axes_are_the_hosts() {
    let (mut statements, mut expected) = (String::new(), String::new());
    let buttons = Button::all()
        .filter(|button| button.place().is_none() && button.on_pad().is_none_or(|(pad, _)| pad.index() == 0));
    let sticks = PadAxis::ALL.into_iter().filter(|axis| !axis.is_trigger());
    let codes: Vec<(String, i32)> = buttons
        .map(|button| (button.to_string(), button.code()))
        .chain(sticks.map(|axis| (format!("Pad{}", axis.name()), axis as i32)))
        .collect();
    for (name, code) in &codes {
        let constant = match (name.strip_prefix("Mouse"), name.strip_prefix("Pad")) {
            (Some(rest), _) => format!("mouse::{rest}"),
            (_, Some(rest)) => format!("pad::{rest}"),
            _ => format!("key::{name}"),
        };
        statements += &format!("std::print::s(\"{name} \" + std::{constant});\n");
        expected += &format!("{name} {code}\n");
    }
    let source = format!("object main {{ event create {{ {statements} }} }}");
    assert_eq!(with_game(&source, |project| run::run(project, 0, |_| ()).0), expected);
    let declared = names_where(|module, it| {
        it.kind == Kind::Variable && ["key", "mouse", "pad"].contains(&&*module.name)
    });
    assert_eq!(declared.len(), codes.len());
}

#[test]
fn a_game_reads_only_the_modules_that_it_mentions() {
    let source = "using std::math; using std::spr; using std::window;
        object main : std::game::room { event step { render(load(\"a.png\"), irandom(9), width(load(\"a.png\"))); } }";
    let parsed = with_game(source, |project| {
        let Ok((report, _)) = project.check(None, true) else { panic!("it should compile") };
        report
            .sources
            .files()
            .filter(|file| file.is_library())
            .map(|file| file.name.clone())
            .collect::<BTreeSet<_>>()
    });
    assert_eq!(
        parsed,
        ["game", "math", "spr", "std", "window"].map(|name| format!("<std>/{name}.mg")).into()
    );
}
