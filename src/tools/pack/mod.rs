//! `mgjit pack`: one file that holds a game and all that it needs, as an executable or as a page.

mod contents;
mod earlier;
mod gather;
mod icon;
mod native;
mod spelling;
mod web;

use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::Arc;

pub(super) use native::Bundle;

use self::contents::Contents;
use self::icon::Icon;
use super::arguments::PackArguments;
use super::print;
use crate::engine::GameSource;
use crate::engine::{Exit, Stop, console};
use crate::platform::{Disk, Replacing, draft_in, publish, shown, true_path};
use crate::project::Links;
use crate::project::Project;
use crate::source::{Report, printable};

enum Target {
    Page(web::Container),
    Executable(native::Player),
}

pub(super) fn pack(arguments: PackArguments) -> Result<Exit, Stop> {
    let PackArguments { game, output, include, force, link, web, player, .. } = &arguments;
    let (output, target) = if *web {
        (output.clone(), Target::Page(web::Container::for_run(&arguments)?))
    } else {
        let player = native::Player::open(player.as_deref())?;
        (player.output_for(output), Target::Executable(player))
    };
    let (output, name) = (&output, output.display());
    check_output(output, *force)?;
    let icon = arguments.icon.as_deref().map(Icon::read).transpose()?;
    let project = Project::new(game.clone(), Arc::new(Disk), Links::open(link).map_err(Stop::usage)?);
    let gather = |report: &Report| {
        console::report(report);
        let contents = gather::gather(&project, &report.sources, include)?;
        let options = [&arguments.input, player, &arguments.icon].into_iter().flatten();
        let read = Vec::from_iter(contents.files.iter().map(|file| &file.path).chain(options));
        if true_path(output)
            .is_ok_and(|output| read.iter().any(|path| true_path(path).is_ok_and(|it| it == output)))
        {
            return Err(Stop::usage(format!(
                "{name} is a part of the game; name another file for the output"
            )));
        }
        Ok(contents)
    };
    let (size, contents) = match target {
        Target::Page(container) => {
            let (module, layout, report) = project.compile_for_web()?;
            let contents = gather(&report)?;
            let game = web::Game {
                code: &module.bytes,
                manifest: module.manifest,
                schema: layout.schema,
                sources: &report.sources,
            };
            let page = web::Page::new(game, &contents, icon.as_ref(), &arguments)?;
            (write(output, *force, |out| page.write(container, out))?, contents)
        }
        Target::Executable(player) => {
            let contents = gather(&project.build(None, None).result?.report)?;
            if let Some(warning) = player.warning(output) {
                console::line(&format!("warning: {warning}"));
            }
            let executable = player.with_game(&contents, icon.as_ref())?;
            (write(output, *force, |out| executable.write(out))?, contents)
        }
    };
    for missing in &contents.missing {
        console::line(&format!(
            "warning: the game mentions \"{missing}\", but no such file was found to pack"
        ));
    }
    for library in link {
        let library = library.display();
        console::line(&format!(
            "warning: {library} is not packed; players must have it and name it with `--link`"
        ));
    }
    print(printable(&summary(&contents, output, size)).as_bytes()).map(|()| Exit::Success)
}

fn check_output(output: &Path, force: bool) -> Result<(), Stop> {
    let name = output.display();
    if output.is_dir() {
        Err(Stop::usage(format!("cannot write {name}: it is a folder; give the packed game another name")))
    } else if output.metadata().is_ok_and(|facts| !facts.is_file()) {
        Err(Stop::usage(format!("cannot write {name}: it is not an ordinary file")))
    } else if output.symlink_metadata().is_ok() && !force {
        Err(Stop::usage(format!("{name} already exists; `--force` replaces it")))
    } else {
        Ok(())
    }
}

/// Returns the size. The file appears whole, or not at all.
fn write(output: &Path, force: bool, fill: impl FnOnce(&mut File) -> io::Result<()>) -> Result<u64, Stop> {
    let cannot_write = |error: io::Error| Stop::cannot_write(output, &error);
    let folder = output.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let mut draft = draft_in(folder).map_err(cannot_write)?;
    fill(draft.as_file_mut()).map_err(cannot_write)?;
    let size = draft.as_file().metadata().map_err(cannot_write)?.len();
    publish(draft, output, if force { Replacing::Allowed } else { Replacing::Refused })
        .map_err(cannot_write)?;
    Ok(size)
}

fn summary(contents: &Contents, output: &Path, size: u64) -> String {
    let rows =
        contents.files.iter().map(|file| format!("{:>10}  {}\n", readable(file.size), shown(&file.path)));
    let count = match contents.files.len() {
        1 => "1 file".to_owned(),
        count => format!("{count} files"),
    };
    format!(
        "{}packed {count} into {} ({}); if the game needs another, add it with `--include`\n",
        String::from_iter(rows),
        output.display(),
        readable(size)
    )
}

fn readable(bytes: u64) -> String {
    match bytes {
        ..0x400 => format!("{bytes} B"),
        0x400..0x10_0000 => format!("{:.1} KiB", bytes as f64 / 1024.0),
        _ => format!("{:.1} MiB", bytes as f64 / 1024.0 / 1024.0),
    }
}
