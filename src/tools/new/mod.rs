//! `mgjit new`.

use std::path::Path;

use super::arguments::NewArguments;
use super::print;
use crate::engine::{Exit, Stop};
use crate::source::printable;

const TEMPLATE: [(&str, &str); 5] = [
    ("game.mg", include_str!("template/game.mg")),
    ("tests/rules.mg", include_str!("template/tests/rules.mg")),
    ("tests/play.input", include_str!("template/tests/play.input")),
    ("README.md", include_str!("template/README.md")),
    (
        ".gitignore",
        "# What a failed test leaves\n*.actual.png\n*.diff.png\n# Screenshots from F12\n/game-*.png\n",
    ),
];
/// A fresh repository often has its own of these, and the game is whole without ours.
const OPTIONAL: [&str; 2] = ["README.md", ".gitignore"];

pub(super) fn new(NewArguments { folder, force }: &NewArguments) -> Result<Exit, Stop> {
    let exists = |name: &str| folder.join(name).symlink_metadata().is_ok();
    let files =
        Vec::from_iter(TEMPLATE.iter().filter(|(name, _)| !(OPTIONAL.contains(name) && exists(name))));
    if let Some((name, _)) = files.iter().find(|(name, _)| !force && exists(name)) {
        let path = folder.join(name);
        let advice = "name another folder, or replace it with `--force`";
        return Err(Stop::usage(format!("{} already exists; {advice}", path.display())));
    }
    for needed in [folder.clone(), folder.join("tests")] {
        if needed.is_file() {
            return Err(Stop::usage(format!(
                "cannot make the folder {}: a file has that name",
                needed.display()
            )));
        }
        std::fs::create_dir_all(&needed).map_err(|error| Stop::cannot_write(&needed, &error))?;
    }
    for (name, text) in files {
        let path = folder.join(name);
        std::fs::write(&path, text).map_err(|error| Stop::cannot_write(&path, &error))?;
    }
    print(printable(&welcome(folder)).as_bytes()).map(|()| Exit::Success)
}

fn welcome(folder: &Path) -> String {
    let name = folder.display().to_string();
    let is_plain =
        name.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c) || cfg!(windows) && r":\".contains(c));
    let enter = match is_plain {
        _ if folder == Path::new(".") => String::new(),
        true => format!("  cd {name}\n"),
        // cmd knows no other quotes, and no name there can hold these.
        false if cfg!(windows) => format!("  cd \"{name}\"\n"),
        false => format!("  cd '{}'\n", name.replace('\'', r"'\''")),
    };
    format!(
        "Made a game in {name}. Next:\n\n{enter}  \
         mgjit game.mg     # play it, and edit game.mg while it runs\n  \
         mgjit test        # run its tests\n"
    )
}
