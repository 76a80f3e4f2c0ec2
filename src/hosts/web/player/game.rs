//! A parcel, unpacked into what the engine runs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::code::Module;
use super::files::Files;
use crate::abi::wasm::Import;
use crate::abi::{Control, Layout};
use crate::engine::{Attempt, Build, GameSource, Stop};
use crate::hosts::web::parcel::Parcel;
use crate::platform::{Instant, Store};
use crate::source::{Origin, Report, SourceFile, SourceMap};

#[derive(Clone)]
pub(super) struct Game {
    pub files: Arc<Files>,
    pub imports: Vec<Import>,
    pub script: Option<&'static str>,
    /// The most that its world can hold.
    pub memory: u64,
    control: Arc<Control>,
    build: Arc<Build>,
}

impl Game {
    pub fn unpack(bytes: &'static [u8], memory: u64) -> Result<Game, Stop> {
        let damaged = || Stop::usage("this page is damaged; get a fresh copy, or pack the game again");
        let parcel = Parcel::from_bytes(bytes).ok_or_else(damaged)?;
        let files = Files::new(parcel.files, parcel.home_name).ok_or_else(damaged)?;
        let mut sources = SourceMap::default();
        for source in parcel.sources {
            let origin = source
                .file
                .map_or(Origin::Library(source.name), |file| Origin::User(files.catalogue.path(file)));
            sources.add(SourceFile::new(source.name, origin, source.text));
        }
        let (imports, control) = (parcel.manifest.imports.clone(), Arc::<Control>::default());
        let build = Build {
            code: Arc::new(Module::new(parcel.manifest, control.clone()).ok_or_else(no_memory)?),
            layout: Arc::new(Layout::of(parcel.schema)),
            report: Report { sources, diagnostics: Vec::new() },
            phases: Vec::new(),
        };
        Ok(Game {
            files: Arc::new(files),
            imports,
            script: parcel.script,
            memory,
            control,
            build: Arc::new(build),
        })
    }
}

pub(super) fn no_memory() -> Stop {
    Stop::usage("the browser has too little memory for this game; try closing other tabs")
}

impl GameSource for Game {
    fn store(&self) -> Arc<dyn Store> {
        self.files.clone()
    }

    fn main_folder(&self) -> PathBuf {
        self.files.catalogue.folder.clone()
    }

    fn control(&self) -> Arc<Control> {
        self.control.clone()
    }

    /// A script that reloads is refused when it is packed, so this is asked only for the first build.
    fn build(&self, _: Option<&Path>, _: Option<&Build>) -> Attempt {
        Attempt { result: Ok(self.build.clone()), files: Vec::new(), began: Instant::now() }
    }
}
