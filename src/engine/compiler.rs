//! The whole way from a game's files to code that can run.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Stop;
use super::files::SourceFiles;
use crate::abi::{Control, Layout};
use crate::assets::{Store, WatchedFile};
use crate::builtins::Links;
use crate::jit::{self, BigStack, Code, Listing};
use crate::source::{Origin, Report, SourceFile, SourceMap};
use crate::{check, ir, opt, syntax};

/// Compiles one game, as often as it changes. Clones may work on other threads.
#[derive(Clone)]
pub struct Compiler {
    pub main: PathBuf,
    pub store: Arc<dyn Store>,
    pub links: Arc<Links>,
    pub control: Arc<Control>,
    pub optimise: bool,
}

pub struct Build {
    pub code: Code,
    pub layout: Arc<Layout>,
    /// The sources, and any warnings about them.
    pub report: Report,
    pub phases: Vec<(&'static str, Duration)>,
    /// The code may call into these libraries.
    _links: Arc<Links>,
}

pub struct Attempt {
    pub result: Result<Arc<Build>, Stop>,
    /// What a change to would call for another attempt.
    pub files: Vec<WatchedFile>,
    /// When compiling began, or the save that called for it was made.
    pub began: Instant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emit {
    /// The main file's syntax tree.
    Ast,
    /// The typed IR, optimised.
    Ir,
    /// Cranelift's IR, optimised.
    Clif,
    /// Machine code.
    Asm,
}

impl Compiler {
    pub fn new(main: PathBuf, store: Arc<dyn Store>, links: Links) -> Compiler {
        let optimise = std::env::var_os("MGJIT_OPT").is_none_or(|level| level != "0");
        Compiler { main, store, links: Arc::new(links), control: Arc::default(), optimise }
    }

    /// The folder that asset names start from.
    pub fn main_folder(&self) -> PathBuf {
        self.identity().parent().map(Path::to_owned).unwrap_or_default()
    }

    /// The user's file that `open` finds by this name.
    pub fn locate(&self, name: &str, from: &SourceFile) -> Option<PathBuf> {
        check::Files::locate(&SourceFiles { store: &*self.store, touched: Default::default() }, name, from)
            .ok()
    }

    fn identity(&self) -> PathBuf {
        self.store.identify(&self.main).unwrap_or_else(|| self.main.clone())
    }

    /// `main_text` names a file to read in place of the main one. `replaces` is the running build, for a reload.
    pub fn compile(&self, stack: BigStack, main_text: Option<&Path>, replaces: Option<&Build>) -> Attempt {
        let began = Instant::now();
        let files = SourceFiles { store: &*self.store, touched: Default::default() };
        let result = self
            .checked(stack, &files, main_text, replaces)
            .and_then(|(program, report)| self.build(program, report, began, None));
        Attempt { result: result.map(Arc::new), files: files.touched.into_inner(), began }
    }

    /// For `mgjit check`: the warnings, and any listing that was asked for.
    pub fn check(&self, stack: BigStack, emit: Option<Emit>) -> Result<(Report, String), Stop> {
        let files = SourceFiles { store: &*self.store, touched: Default::default() };
        let listing = match emit {
            Some(Emit::Ast) => return self.syntax_tree(&files),
            Some(Emit::Clif) => Listing::Clif,
            Some(Emit::Asm) => Listing::Assembly,
            None => return Ok((self.checked(stack, &files, None, None)?.1, String::new())),
            Some(Emit::Ir) => {
                let (mut program, report) = self.checked(stack, &files, None, None)?;
                self.optimise(&mut program);
                return Ok((report, program.to_string()));
            }
        };
        let (program, report) = self.checked(stack, &files, None, None)?;
        let mut build = self.build(program, report, Instant::now(), Some(listing))?;
        Ok((build.report, std::mem::take(&mut build.code.listing)))
    }

    /// Checks a file that need not be a whole game.
    pub fn check_part(&self, _: BigStack) -> Result<Report, Stop> {
        let files = SourceFiles { store: &*self.store, touched: Default::default() };
        let options =
            check::Options { files: &files, linker: &*self.links, replaces: None, needs_main: false };
        let report = check::check(self.main_file(&files, &self.main)?, &options).report;
        if report.has_errors() { Err(Stop::compile(report)) } else { Ok(report) }
    }

    fn main_file(&self, files: &SourceFiles, path: &Path) -> Result<SourceFile, Stop> {
        let text =
            files.text(path).map_err(|why| Stop::usage(format!("cannot read {}: {why}", path.display())))?;
        Ok(SourceFile::new(path.display().to_string(), Origin::User(self.identity()), text))
    }

    fn syntax_tree(&self, files: &SourceFiles) -> Result<(Report, String), Stop> {
        let mut sources = SourceMap::default();
        let file = sources.add(self.main_file(files, &self.main)?);
        match syntax::parse(file, &sources.file(file).text) {
            Ok(items) => Ok((Report::default(), format!("{items:#?}\n"))),
            Err(error) => Err(Stop::compile(Report::single(&sources, *error))),
        }
    }

    pub(super) fn checked(
        &self,
        _: BigStack,
        files: &SourceFiles,
        main_text: Option<&Path>,
        replaces: Option<&Build>,
    ) -> Result<(ir::Program, Report), Stop> {
        let main = self.main_file(files, main_text.unwrap_or(&self.main))?;
        let options = check::Options {
            files,
            linker: &*self.links,
            replaces: replaces.map(|build| &build.layout.schema),
            needs_main: true,
        };
        match check::check(main, &options) {
            check::Checked { program: Some(program), mut report } => {
                report.diagnostics.extend(files.guesses(&report.sources));
                Ok((program, report))
            }
            check::Checked { report, .. } => Err(Stop::compile(report)),
        }
    }

    fn optimise(&self, program: &mut ir::Program) {
        if self.optimise {
            opt::optimise(program);
        }
    }

    fn build(
        &self,
        mut program: ir::Program,
        report: Report,
        began: Instant,
        listing: Option<Listing>,
    ) -> Result<Build, Stop> {
        let checked = Instant::now();
        self.optimise(&mut program);
        let optimised = Instant::now();
        let layout = Arc::new(Layout::of(program.schema.clone()));
        let options = jit::Options {
            control: self.control.clone(),
            linker: &*self.links,
            optimise: self.optimise,
            listing,
        };
        let code = jit::compile(&program, &layout, &options).map_err(|why| {
            Stop::compile(Report::error(format!("mgjit could not make machine code for this game: {why}")))
        })?;
        let phases = vec![
            ("parse and check", checked - began),
            ("optimise", optimised - checked),
            ("generate code", optimised.elapsed()),
        ];
        Ok(Build { code, layout, report, phases, _links: self.links.clone() })
    }
}
