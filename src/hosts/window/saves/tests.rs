use std::path::{Path, PathBuf};
use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::{SaveFile, location};
use crate::runtime::assets::saves::{self, SaveError, Values};

const SAMPLE: &str = include_str!("../../../../tests/formats/save-1.json");
/// What saving leaves in the folder: the file, and on Windows a lock.
const FILES: usize = if cfg!(windows) { 2 } else { 1 };

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn holding(self, contents: impl AsRef<[u8]>) -> Folder {
        std::fs::write(self.path("a.json"), contents).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }
}

fn sample() -> Values {
    saves::decode(SAMPLE.as_bytes()).unwrap()
}

#[cfg(unix)]
fn store(path: PathBuf, values: Values) {
    SaveFile::open(path).storage.unwrap().write(Arc::new(values));
}

#[test]
fn the_first_format_is_the_one_written() {
    assert_eq!(saves::encode(&sample()), SAMPLE.replace("\r\n", "\n"));
}

#[test]
fn the_last_of_many_writes_is_there_next_time() {
    let folder = Folder::new();
    let mut file = SaveFile::open(folder.path("new/a.json")).storage.unwrap();
    (0..50).for_each(|n| file.write(Arc::new(Values::from([("n".to_owned(), n.to_string())]))));
    drop(file);
    let opened = SaveFile::open(folder.path("new/a.json"));
    assert_eq!((&*opened.values["n"], opened.warning), ("49", None));
    assert_eq!(folder.path("new").read_dir().unwrap().count(), FILES);
}

#[test]
fn a_damaged_file_is_kept_aside_with_a_warning() {
    let folder = Folder::new();
    for (number, damaged) in [(1, &SAMPLE[..40]), (2, "")] {
        std::fs::write(folder.path("a.json"), damaged).unwrap();
        let opened = SaveFile::open(folder.path("a.json"));
        let aside = format!("a.damaged-{number}.json");
        assert!(opened.values.is_empty() && opened.warning.unwrap().contains(&aside));
        opened.storage.unwrap().write(Arc::new(sample()));
        assert_eq!(folder.read(&aside), damaged.as_bytes());
        assert_eq!(*SaveFile::open(folder.path("a.json")).values, sample());
    }
}

fn values(pairs: &[(&str, &str)]) -> Values {
    pairs.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect()
}

fn edited(line: &str) -> String {
    format!("{{\n\"mgjit-save\": 1,\n\"values\": {{\n\"a\": \"é\",\n{line}\n\"z\": \"2\",\n}}\n}}\n")
}

#[test]
fn an_edit_that_can_mean_only_one_thing_is_read() {
    for (line, value) in [
        (r#""b": 1500,"#, "1500"),
        (r#""b": -0.750 // quieter"#, "-0.750"),
        (r#""b": True,"#, "true"),
        (r#"b: 'say "hi"', /* new */"#, "say \"hi\""),
        (r#"“b”: “Zo\u00eb”"#, "Zoë"),
        (r#""b": "1", "c": null,,"#, "1"),
    ] {
        let text = edited(line);
        let wide: Vec<u8> = text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &wide, &encoding_rs::WINDOWS_1252.encode(&text).0] {
            assert_eq!(saves::decode(bytes), Ok(values(&[("a", "é"), ("b", value), ("z", "2")])), "{line}");
        }
    }
}

#[test]
fn a_line_that_makes_no_sense_is_named_and_costs_no_other_value() {
    let rest = values(&[("a", "é"), ("z", "2")]);
    for line in [
        r#""b": 1,500,"#,
        r#""b": "open,"#,
        r#""b": Ada,"#,
        r#""b": [1, 2],"#,
        r#""b": "a "b" c","#,
        r#""b": "C:\games","#,
        r#""b":"#,
    ] {
        let folder = Folder::new().holding(edited(line));
        let opened = SaveFile::open(folder.path("a.json"));
        assert_eq!(*opened.values, rest, "{line}");
        assert!(opened.warning.unwrap().starts_with("line 5 of"), "{line}");
        assert_eq!(folder.read("a.damaged-1.json"), edited(line).as_bytes());
        assert_eq!(saves::decode(&folder.read("a.json")).unwrap(), rest);
    }
}

#[test]
fn two_copies_keep_each_others_changes() {
    let start = values(&[("gone", "0"), ("kept", "0"), ("raised", "0")]);
    let folder = Folder::new().holding(saves::encode(&start));
    let copies = [("first", "gone", None), ("second", "raised", Some("1"))]
        .map(|change| (change, SaveFile::open(folder.path("a.json")).storage.unwrap()));
    std::thread::scope(|scope| {
        for ((own, shared, value), mut file) in copies {
            let mut values = start.clone();
            values.remove(shared);
            values.extend(value.map(|value| (shared.to_owned(), value.to_owned())));
            scope.spawn(move || {
                for count in 1..=200 {
                    values.insert(own.to_owned(), count.to_string());
                    file.write(Arc::new(values.clone()));
                }
            });
        }
    });
    let expected = values(&[("first", "200"), ("kept", "0"), ("raised", "1"), ("second", "200")]);
    assert_eq!(saves::decode(&folder.read("a.json")), Ok(expected));
    assert_eq!(folder.path("").read_dir().unwrap().count(), FILES);
}

#[test]
fn a_newer_format_is_left_alone() {
    let folder = Folder::new().holding("{\"mgjit-save\": 2}");
    let opened = SaveFile::open(folder.path("a.json"));
    assert!(opened.storage.is_none() && opened.warning.unwrap().contains("a newer mgjit"));
    assert_eq!(folder.read("a.json"), b"{\"mgjit-save\": 2}");
}

/// The test runs itself again under a limit on file size, which has the system kill it in the middle of the write.
#[cfg(unix)]
#[test]
fn a_write_killed_halfway_leaves_the_old_values() {
    if let Some(path) = std::env::var_os("DOOMED_SAVE") {
        return store(path.into(), Values::from([("big".to_owned(), "x".repeat(100_000))]));
    }
    let folder = Folder::new().holding(SAMPLE);
    let mut command = std::process::Command::new("sh");
    command.args(["-c", "ulimit -c 0; ulimit -f 8; exec \"$0\" a_write_killed_halfway"]);
    command.arg(std::env::current_exe().unwrap()).env("DOOMED_SAVE", folder.path("a.json")).output().unwrap();
    let sizes = folder.path("").read_dir().unwrap().map(|entry| entry.unwrap().metadata().unwrap().len());
    assert_eq!(sizes.filter(|size| (1000..100_000).contains(size)).count(), 1, "half a file is left behind");
    let opened = SaveFile::open(folder.path("a.json"));
    assert_eq!((&*opened.values, opened.warning), (&sample(), None));
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1, "opening tidies up");
}

#[test]
fn each_game_has_a_file_of_its_own_wherever_it_is() {
    let name = |file: &str, folder| saves::default_name(Path::new(file), folder);
    assert_eq!(
        [name("/a/pong.mg", "a"), name("/b/pong.mg", "b"), name("/x/pong/Main.mg", "pong")],
        ["pong"; 3]
    );
    let Some(plain) = location("a_b") else { return };
    for odd in ["../a", "a/b", "a b", "a.b", &"é".repeat(500)] {
        let path = location(odd).unwrap();
        assert!(
            path != plain && path.parent() == plain.parent() && path.file_name().unwrap().len() < 240,
            "{path:?}"
        );
    }
}

#[test]
fn any_values_come_back_and_any_damage_is_survived() {
    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let text = || prop::collection::vec(any::<char>(), 0..6).prop_map(String::from_iter);
    let cases =
        (prop::collection::btree_map(text(), text(), 0..4), any::<prop::sample::Index>(), any::<u8>());
    let outcome = runner.run(&cases, |(values, index, byte)| {
        let mut bytes = saves::encode(&values).into_bytes();
        prop_assert_eq!(&saves::decode(&bytes).unwrap(), &values);
        let at = index.index(bytes.len() - 1);
        let Err(SaveError::Flawed { rest, .. }) = saves::decode(&bytes[..at]) else { panic!("cut at {at}") };
        prop_assert!(rest.len() <= values.len());
        bytes[at] = byte;
        if let Ok(values) = saves::decode(&bytes) {
            prop_assert_eq!(saves::decode(saves::encode(&values).as_bytes()), Ok(values));
        }
        Ok(())
    });
    outcome.unwrap();
    for odd in ["[]", "1", "{\"mgjit-save\": 1}", &"[".repeat(100_000)] {
        assert!(matches!(saves::decode(odd.as_bytes()), Err(SaveError::Flawed { line: 1, .. })));
    }
}
