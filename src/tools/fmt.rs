//! `mgjit fmt`.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::arguments::FmtArguments;
use super::{print, walk};
use crate::compiler::syntax::format::{self, Respacing};
use crate::engine::{Exit, Stop, console};
use crate::platform::{self, Disk, Replacing, Store, reason, true_path};
use crate::source::{self, MAX_SOURCE_BYTES, Origin, Report, SourceFile, SourceMap, printable};

/// The path that stands for standard input and output.
const STREAMS: &str = "-";

pub(super) fn fmt(arguments: &FmtArguments) -> Result<Exit, Stop> {
    let mut worst = Exit::Success;
    for path in sources(&arguments.paths)? {
        let exit = format_file(&path, arguments.check).unwrap_or_else(|stop| {
            console::report(&stop.report);
            stop.exit
        });
        worst = std::cmp::max_by_key(worst, exit, |&exit| exit as u8);
    }
    Ok(worst)
}

fn sources(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Stop> {
    let (mut sources, mut walk) = (Vec::new(), walk::Walk::default());
    for path in paths {
        if path.is_dir() {
            let files =
                walk.files_under(path).map_err(|(folder, error)| cannot_read(&folder, reason(&error)))?;
            let files = files.into_iter().filter(|file| walk::is_source(file));
            sources.extend(files.map(|file| file.strip_prefix(".").map_or(file.clone(), Path::to_owned)));
        } else {
            sources.push(path.clone());
        }
    }
    if sources.is_empty() {
        let places = Vec::from_iter(paths.iter().map(|path| path.display().to_string()));
        return Err(Stop::usage(format!("there is no .mg file in {}", places.join(" or "))));
    }
    Ok(sources)
}

fn cannot_read(path: &Path, why: impl std::fmt::Display) -> Stop {
    Stop::usage(format!("cannot read {}: {why}", path.display()))
}

fn format_file(path: &Path, only_checks: bool) -> Result<Exit, Stop> {
    let is_stream = path == Path::new(STREAMS);
    let old = if is_stream { read_input() } else { Disk.read(path, MAX_SOURCE_BYTES) };
    let old = old.map_err(|error| cannot_read(path, reason(&error)))?;
    let new = formatted(path, &old)?;
    let is_changed = new.as_bytes() != old;
    if is_stream && !only_checks {
        return print(new.as_bytes()).map(|()| Exit::Success);
    }
    if is_changed && !only_checks {
        replace(path, &old, &new).map_err(|error| Stop::cannot_write(path, &error))?;
    }
    if is_changed {
        let news = if only_checks { "not formatted" } else { "formatted" };
        print(printable(&format!("{news}: {}\n", path.display())).as_bytes())?;
    }
    Ok(if is_changed && only_checks { Exit::CompileError } else { Exit::Success })
}

fn read_input() -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::io::stdin().take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
}

fn formatted(path: &Path, bytes: &[u8]) -> Result<String, Stop> {
    let text = source::decode(bytes).map_err(|why| cannot_read(path, why))?;
    // Any other encoding is a guess, and a wrong one would spoil the file.
    let Some(written) = source::as_utf_8(bytes) else {
        let message = format!("{} is not in UTF-8, so it was left alone", path.display());
        return Err(Stop::usage_with_hint(message, "save it as UTF-8, and try again"));
    };
    let mut sources = SourceMap::default();
    let file = sources.add(SourceFile::new(path.display().to_string(), Origin::User(path.to_owned()), text));
    match format::format(file, &sources.file(file).text) {
        Ok(changes) => Ok(format::apply(written, &in_written_text(written, changes))),
        Err(diagnostics) => Err(Stop::compile(Report { sources, diagnostics })),
    }
}

/// The changes are to the decoded text, which has no byte-order mark and only LF. A new line ends as its neighbour does.
fn in_written_text(written: &str, changes: Vec<Respacing>) -> Vec<Respacing> {
    let start = written.len() - written.trim_start_matches('\u{FEFF}').len();
    // Each line end's offset once decoded, its spelling, and how far later offsets are from the written ones.
    let (mut ends, mut shift) = (Vec::new(), start);
    for (at, found) in written.match_indices(['\r', '\n']) {
        if found == "\r" || !written[..at].ends_with('\r') {
            let spelling = if written[at..].starts_with("\r\n") { "\r\n" } else { found };
            ends.push((at - shift, spelling, shift + spelling.len() - 1));
            shift += spelling.len() - 1;
        }
    }
    let passed = |offset: usize| ends.partition_point(|&(at, ..)| at < offset);
    let moved = |offset: usize| offset + passed(offset).checked_sub(1).map_or(start, |last| ends[last].2);
    let convert = |Respacing { old, new }| {
        let spelling = ends.get(passed(old.start)).or(ends.last()).map_or("\n", |&(_, spelling, _)| spelling);
        Respacing { old: moved(old.start)..moved(old.end), new: new.replace('\n', spelling) }
    };
    changes.into_iter().map(convert).collect()
}

/// Wherever this is stopped, the file has its old text or its new one. A link stays a link.
fn replace(path: &Path, old: &[u8], new: &str) -> std::io::Result<()> {
    let path = true_path(path)?;
    let (folder, permissions) = (path.parent().unwrap_or(&path), path.metadata()?.permissions());
    if permissions.readonly() {
        return Err(std::io::Error::other("it is read-only"));
    }
    platform::remove_leftovers(folder, platform::TEMPORARY_END);
    let mut draft = platform::draft_in(folder)?;
    std::io::Write::write_all(&mut draft, new.as_bytes())?;
    draft.as_file().set_permissions(permissions)?;
    draft.as_file().sync_all()?;
    if Disk.read(&path, MAX_SOURCE_BYTES)? != old {
        return Err(std::io::Error::other("something else has just changed it"));
    }
    platform::publish(draft, &path, Replacing::Allowed)
}
