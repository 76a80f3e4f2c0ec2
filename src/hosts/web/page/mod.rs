//! The text of a page.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

/// This is near the start of every page.
pub const GENERATOR: &str = r#"<meta name="generator" content="mgjit">"#;
const TEMPLATE: &str = include_str!("index.html");
const STYLE: &str = include_str!("style.css");
/// Each comes after those that it imports.
const MODULES: [&str; 12] = [
    include_str!("elements.js"),
    include_str!("options.js"),
    include_str!("loading.js"),
    include_str!("ending.js"),
    include_str!("storage.js"),
    include_str!("screen.js"),
    include_str!("player.js"),
    include_str!("keyboard.js"),
    include_str!("pointer.js"),
    include_str!("gamepads.js"),
    include_str!("sound.js"),
    include_str!("main.js"),
];

#[derive(Clone, Copy)]
pub enum Part {
    Player,
    Code,
    Parcel,
}

/// A script that gives the page the next piece of a gzipped part.
pub fn piece(part: Part, bytes: &[u8]) -> String {
    let name = ["player", "code", "parcel"][part as usize];
    format!("mgjit(\"{name}\",\"{}\")\n", BASE64_STANDARD.encode(bytes))
}

/// The icon is a PNG file. `data` has the `<script>` elements for so many pieces.
pub fn html(title: &str, icon: Option<&[u8]>, pieces: usize, data: &str) -> String {
    let title = title.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let (script, pieces) = (script(), pieces.to_string());
    // Even an empty one keeps the browser from asking the host for its own.
    let icon = icon.map_or(",".to_owned(), |png| format!("image/png;base64,{}", BASE64_STANDARD.encode(png)));
    let blanks = [
        ("{generator}", GENERATOR),
        ("{icon}", &icon),
        ("{title}", &*title),
        ("{style}", STYLE),
        ("{pieces}", &pieces),
        ("{script}", &script),
        ("{data}", data),
    ];
    let (mut page, mut rest) = (String::new(), TEMPLATE);
    for (blank, text) in blanks {
        let (before, after) = rest.split_once(blank).expect("the template has these in this order");
        page.extend([before, text]);
        rest = after;
    }
    page + rest
}

/// A page on a disk may not import modules, so they become one block, without their comments.
fn script() -> String {
    let is_code =
        |line: &&str| !["import ", "//", "/**\n", "* ", "*/"].iter().any(|start| line.starts_with(start));
    let lines =
        MODULES.iter().flat_map(|module| module.split_inclusive('\n')).map(str::trim_start).filter(is_code);
    format!(
        "\"use strict\";{{\n{}}}\n",
        String::from_iter(lines.map(|line| line.trim_start_matches("export ")))
    )
}
