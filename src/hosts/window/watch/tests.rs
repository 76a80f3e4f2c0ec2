use std::fs;
use std::path::Path;

use super::file::GRACE;
use super::*;

fn hash(text: &str) -> Option<ContentHash> {
    Some(ContentHash::of(text.as_bytes()))
}

/// A file holding "old", which is polled by a clock that the test moves.
struct Polled {
    file: WatchedFile,
    now: Instant,
    _folder: tempfile::TempDir,
}

impl Polled {
    fn new() -> Polled {
        let (folder, now) = (tempfile::tempdir().unwrap(), Instant::now());
        let mut file = WatchedFile::new(folder.path().join("game.mg"));
        fs::write(file.path(), "old").unwrap();
        file.expect(hash("old"), now);
        assert!(!file.check(now));
        Polled { file, now, _folder: folder }
    }

    /// Writes or deletes the file, and counts the reports in the time that follows.
    fn reports(&mut self, text: Option<&str>, time: Duration) -> usize {
        let path = self.file.path();
        text.map_or_else(|| fs::remove_file(path), |text| fs::write(path, text)).unwrap();
        let mut count = 0;
        for _ in 0..time.as_millis() / POLL.as_millis() {
            self.now += POLL;
            self.file.poll(self.now);
            count += usize::from(self.file.check(self.now));
        }
        count
    }
}

#[test]
fn only_new_contents_are_reported_and_only_once() {
    let mut polled = Polled::new();
    assert_eq!(["old", "new", "new", "old"].map(|text| polled.reports(Some(text), GRACE)), [0, 1, 0, 1]);
}

#[test]
fn an_empty_or_missing_file_is_waited_out() {
    for blank in [Some(""), None] {
        let mut polled = Polled::new();
        assert_eq!(polled.reports(blank, POLL), 0);
        assert_eq!(polled.reports(Some("old"), 2 * GRACE), 0);
        assert_eq!(polled.reports(blank, POLL), 0);
        assert_eq!(polled.reports(Some("new"), 2 * POLL), 1);
        assert_eq!(polled.reports(blank, 3 * GRACE), 1);
        assert_eq!(polled.reports(Some("new"), POLL), 1);
    }
}

#[test]
fn a_save_made_while_the_caller_was_reading_is_not_lost() {
    let Polled { mut file, now, _folder } = Polled::new();
    file.expect(hash("older"), now);
    assert!(file.check(now));
}

/// Starts watching, and gives a function that waits for the next report.
fn watching(path: &Path, known: Option<ContentHash>) -> impl Fn() + use<> {
    let (sender, reports) = mpsc::channel();
    let watcher = Watcher::start(move |paths, _| _ = sender.send(paths));
    let path = path.to_owned();
    watcher.watch(vec![(path.clone(), known)]);
    move || {
        let _alive: &(dyn Send + Sync) = &watcher;
        assert_eq!(reports.recv_timeout(Duration::from_secs(60)).unwrap(), std::slice::from_ref(&path));
    }
}

#[test]
fn every_way_of_saving_is_noticed() {
    let root = tempfile::tempdir().unwrap();
    let (folder, spare) = (root.path().join("a/b"), root.path().join("spare"));
    let path = folder.join("game.mg");
    let reported = watching(&path, None);
    for round in ["first", "second"] {
        fs::create_dir_all(&folder).unwrap();
        fs::write(&path, round).unwrap();
        reported();
        fs::write(&path, "in place").unwrap();
        reported();
        fs::write(&spare, "by rename").unwrap();
        fs::rename(&spare, &path).unwrap();
        reported();
        fs::remove_dir_all(&folder).unwrap();
    }
    reported();
}

#[test]
#[cfg(unix)]
fn a_link_is_followed_and_may_be_pointed_elsewhere() {
    let root = tempfile::tempdir().unwrap();
    let [link, first, second] = ["link", "first", "second"].map(|name| root.path().join(name));
    std::os::unix::fs::symlink(&first, &link).unwrap();
    let reported = watching(&link, None);
    fs::write(&first, "one").unwrap();
    reported();
    fs::write(&second, "two").unwrap();
    fs::remove_file(&link).unwrap();
    std::os::unix::fs::symlink(&second, &link).unwrap();
    reported();
}
