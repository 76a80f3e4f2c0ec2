//! `mgjit fmt`.

use std::fs::File;

use crate::support::{Folder, Run, mgjit, project, with_slashes};

const UNTIDY: &str = "int  a=1 ;\n";
const TIDY: &str = "int a = 1;\n";

fn formatted(text: impl AsRef<[u8]>) -> String {
    let folder = Folder::with("a.mg", text);
    folder.run(&["fmt", "a.mg"]).exits(0);
    String::from_utf8(folder.read("a.mg")).unwrap()
}

#[test]
fn the_style() {
    let tidy = include_str!("tidy.mg");
    assert_eq!(formatted(include_str!("untidy.mg")), tidy);
    assert_eq!(formatted(tidy), tidy);
}

#[test]
fn the_library_the_games_and_the_template_are_formatted() {
    Run::of(mgjit(&project("")).args(["fmt", "--check", "lib", "games", "src/tools/new"]))
        .prints("")
        .exits(0);
}

#[test]
fn line_ends_and_a_byte_order_mark_are_kept() {
    for (before, after) in [
        ("void f(){a();\r\nb();}", "void f() {\r\n    a();\r\n    b();\r\n}\r\n"),
        ("int a;\r\r\rint b ;", "int a;\r\rint b;\r"),
        ("int a ; \r\n int b ; \n int c ;\r\n", "int a;\r\nint b;\nint c;\r\n"),
        ("\u{FEFF} string s=\"😀\r\n\";/* é\n */\r\n", "\u{FEFF}string s = \"😀\r\n\"; /* é\n */\r\n"),
        ("int a ;\r\n\u{1A}", "int a;\r\n\u{1A}"),
        (" \n\n", ""),
    ] {
        assert_eq!(formatted(before), after);
    }
}

#[test]
fn a_folder_is_searched_and_a_check_changes_nothing() {
    let folder = Folder::with("a.mg", TIDY);
    folder.write("my parts/b.mg", UNTIDY).write(".hidden/c.mg", UNTIDY).write("d.txt", UNTIDY);
    assert_eq!(
        with_slashes(&folder.run(&["fmt", "--check"]).exits(1).stdout),
        "not formatted: my parts/b.mg\n"
    );
    assert_eq!(folder.read("my parts/b.mg"), UNTIDY.as_bytes());
    assert_eq!(with_slashes(&folder.run(&["fmt"]).exits(0).stdout), "formatted: my parts/b.mg\n");
    let texts = ["my parts/b.mg", ".hidden/c.mg", "d.txt"].map(|name| folder.read(name));
    assert_eq!(texts, [TIDY, UNTIDY, UNTIDY].map(str::as_bytes));
    folder.run(&["fmt", "--check"]).exits(0).prints("");
}

#[test]
fn a_file_that_cannot_be_formatted_is_left_alone_and_the_rest_are_done() {
    let (broken, latin) = (&b"int  a=;\n"[..], &b"int  a; // caf\xE9\n"[..]);
    let folder = Folder::with("a.mg", broken);
    folder.write("b.mg", UNTIDY);
    folder.run(&["fmt"]).exits(1).says("a.mg:1:");
    folder.write("c.mg", latin);
    folder.run(&["fmt", "c.mg", "none.mg"]).exits(2).says("c.mg is not in UTF-8").says("cannot read none.mg");
    assert_eq!(["a.mg", "b.mg", "c.mg"].map(|name| folder.read(name)), [broken, TIDY.as_bytes(), latin]);
    Folder::new().run(&["fmt"]).exits(2).says("there is no .mg file in .");
}

#[test]
fn standard_input_goes_to_standard_output() {
    let folder = Folder::with("in", UNTIDY);
    Run::of(folder.command().args(["fmt", "-"]).stdin(File::open(folder.path("in")).unwrap()))
        .exits(0)
        .prints(TIDY);
}

#[test]
#[cfg(unix)]
fn links_and_permissions_are_kept() {
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with("real.txt", UNTIDY);
    symlink("real.txt", folder.path("a.mg")).unwrap();
    symlink(".", folder.path("loop")).unwrap();
    set_permissions(folder.path("real.txt"), Permissions::from_mode(0o440)).unwrap();
    folder.run(&["fmt"]).exits(2).says("read-only");
    set_permissions(folder.path("real.txt"), Permissions::from_mode(0o640)).unwrap();
    folder.run(&["fmt"]).exits(0).prints("formatted: a.mg\n");
    assert!(folder.path("a.mg").is_symlink());
    assert_eq!(folder.read("real.txt"), TIDY.as_bytes());
    assert_eq!(folder.path("real.txt").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

/// A limit on the size of files stops it in the middle of writing.
#[test]
#[cfg(unix)]
fn an_interrupted_run_loses_nothing() {
    let text = UNTIDY.repeat(1000);
    let folder = Folder::with("a.mg", &text);
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -c 0; ulimit -f 1; exec \"$0\" fmt", crate::support::MGJIT]);
    assert!(!limited.current_dir(folder.path("")).output().unwrap().status.success());
    assert_eq!(folder.read("a.mg"), text.as_bytes());
    folder.run(&["fmt"]).exits(0);
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
}
