//! The server through a real client, set up by the lines in the manual.

use std::process::Command;

use crate::support::{Folder, MGJIT, Run, project};

#[test]
#[ignore = "needs Neovim"]
fn neovim_shows_errors_and_completes_renames_and_formats() {
    let manual = std::fs::read_to_string(project("docs/code-editors.md")).unwrap();
    let setup = manual.split("```lua\n").nth(1).unwrap().split("```").next().unwrap();
    let folder = Folder::with("setup.lua", setup);
    folder.write(
        "my game/game.mg",
        "using std;\ninclude \"hero.mg\";\n/// Points so far.\nint score;\nobject main { Hero hero; }\n",
    );
    folder.write(
        "my game/hero.mg",
        "object Hero {\r\n    int  hp;\r\n    event step { print::s(\"😀\" + scroe); }\r\n}\r\n",
    );
    let path = format!(
        "{}:{}",
        std::path::Path::new(MGJIT).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut neovim = Command::new("nvim");
    neovim
        .args(["--headless", "--clean", "-n", "-u", "setup.lua", "-S"])
        .arg(project("tests/suite/lsp/neovim.lua"));
    neovim
        .current_dir(folder.path(""))
        .env("PATH", path)
        .env("HOME", folder.path(""))
        .env("XDG_CACHE_HOME", folder.path(".cache"));
    Run::of(&mut neovim).exits(0).prints("done\n");
    let text = |name| String::from_utf8(folder.read(name)).unwrap();
    assert_eq!(
        text("my game/hero.mg"),
        "object Hero {\r\n    int hp;\r\n    event step { print::s(\"😀\" + points); }\r\n}\r\n"
    );
    assert!(text("my game/game.mg").contains("int points;"));
}
