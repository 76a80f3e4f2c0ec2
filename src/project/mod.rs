//! The whole way from a game's files to code that can run. It joins the compiler, which has no files, to the engine,
//! which has no compiler.

mod files;
mod links;

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use self::files::SourceFiles;
pub use self::links::Links;
use crate::abi::{Control, Layout};
use crate::compiler::native::{self, Listing, Module};
use crate::compiler::{check, ir, load, lower, opt, syntax, wasm};
use crate::engine::{Attempt, Build, GameSource, Stop};
use crate::platform::{self, Instant, Store};
use crate::source::{Origin, Report, SourceFile, SourceMap};

/// One game, which is compiled as often as it changes. Clones may work on other threads, each with a big stack.
#[derive(Clone)]
pub struct Project {
    pub main: PathBuf,
    pub store: Arc<dyn Store>,
    pub links: Arc<Links>,
    pub control: Arc<Control>,
    pub optimise: bool,
    /// For the inspector.
    pub times_turns: bool,
    /// For a game that is likely to be compiled again.
    pub cache: Option<Arc<native::Cache>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emit {
    /// The main file's syntax tree.
    Ast,
    /// Each name in the game's files, with its type and definition.
    Names,
    /// The typed IR, optimised.
    Ir,
    /// Cranelift's IR, optimised.
    Clif,
    /// Machine code.
    Asm,
}

impl GameSource for Project {
    fn store(&self) -> Arc<dyn Store> {
        self.store.clone()
    }

    fn main_folder(&self) -> PathBuf {
        self.identity().parent().map(Path::to_owned).unwrap_or_default()
    }

    fn control(&self) -> Arc<Control> {
        self.control.clone()
    }

    fn build(&self, main_text: Option<&Path>, replaces: Option<&Build>) -> Attempt {
        let (began, files) = (Instant::now(), self.files());
        let result = self
            .lower(&files, main_text, replaces)
            .and_then(|(program, report)| self.compile(program, report, began));
        Attempt { result, files: files.touched.into_inner(), began }
    }
}

impl Project {
    pub fn new(main: PathBuf, store: Arc<dyn Store>, links: Links) -> Project {
        let optimise = platform::variable("MGJIT_OPT").is_none_or(|level| level != "0");
        Project {
            main,
            store,
            links: Arc::new(links),
            control: Arc::default(),
            optimise,
            times_turns: false,
            cache: None,
        }
    }

    /// The user's file that `open` finds by this name.
    pub fn locate(&self, name: &str, from: &SourceFile) -> Option<PathBuf> {
        load::Files::locate(&self.files(), name, from).ok()
    }

    fn files(&self) -> SourceFiles<'_> {
        thread_local! {
            static TREES: Rc<syntax::Cache> = Rc::default();
        }
        let (touched, guessed) = Default::default();
        SourceFiles { store: &*self.store, trees: TREES.with(Rc::clone), touched, guessed }
    }

    fn identity(&self) -> PathBuf {
        self.store.identify(&self.main).unwrap_or_else(|| self.main.clone())
    }

    /// The IR as it is before optimising, and the warnings.
    pub fn program(&self) -> Result<(ir::Program, Report), Stop> {
        self.lower(&self.files(), None, None)
    }

    /// Optimises the IR and makes its code. `began` is when parsing did.
    pub fn compile(
        &self,
        mut program: ir::Program,
        report: Report,
        began: Instant,
    ) -> Result<Arc<Build>, Stop> {
        let checked = Instant::now();
        self.optimise(&mut program);
        let optimised = Instant::now();
        let (module, layout) = self.generate(&program, None)?;
        let phases = vec![
            ("parse and check", checked - began),
            ("optimise", optimised - checked),
            ("generate code", optimised.elapsed()),
        ];
        Ok(Arc::new(Build { code: Arc::new(module), layout: Arc::new(layout), report, phases }))
    }

    /// The game as WebAssembly, for a page.
    pub fn compile_for_web(&self) -> Result<(wasm::Module, Layout, Report), Stop> {
        let (mut program, report) = self.program()?;
        self.optimise(&mut program);
        let layout = Layout::of(program.schema.clone());
        let module = wasm::compile(&program, &layout, &*self.links).map_err(|why| {
            Stop::compile(Report::error(format!("this game cannot run in a browser: {why}")))
        })?;
        Ok((module, layout, report))
    }

    /// For `mgjit check`: the errors and warnings, and any listing that was asked for. The names are listed
    /// whatever the errors. `needs_main` is false for a file that may be just one part of a game.
    pub fn check(&self, emit: Option<Emit>, needs_main: bool) -> Result<(Report, String), Stop> {
        let files = self.files();
        let listing = match emit {
            Some(Emit::Ast) => return self.syntax_tree(&files),
            None | Some(Emit::Names) => {
                let options =
                    check::Options { needs_main, needs_index: emit.is_some(), ..self.options(&files) };
                let checked = self.checked(&files, &self.main, &options)?;
                let listing = checked.index.listing(&checked.report.sources);
                return Ok((checked.report, listing));
            }
            Some(Emit::Ir) => None,
            Some(Emit::Clif) => Some(Listing::Clif),
            Some(Emit::Asm) => Some(Listing::Assembly),
        };
        let (mut program, report) = self.program()?;
        self.optimise(&mut program);
        if listing.is_none() {
            return Ok((report, program.to_string()));
        }
        Ok((report, std::mem::take(&mut self.generate(&program, listing)?.0.listing)))
    }

    /// Parses the game, so that the next compilation on this thread need parse only what has changed.
    pub fn read_ahead(&self) {
        let _ = self.analyse(false);
    }

    /// For an editor, whose file may be just one part of a game.
    pub fn analyse(&self, needs_index: bool) -> Result<check::Checked, Stop> {
        let files = self.files();
        self.checked(
            &files,
            &self.main,
            &check::Options { needs_main: false, needs_index, ..self.options(&files) },
        )
    }

    /// For an editor that has put [`check::CURSOR`] in one of the files.
    pub fn complete(&self) -> Option<Vec<(Rc<str>, check::Description)>> {
        let files = self.files();
        check::complete(self.main_file(&files, &self.main).ok()?, &self.options(&files))
    }

    fn main_file(&self, files: &SourceFiles, path: &Path) -> Result<SourceFile, Stop> {
        let text =
            files.text(path).map_err(|why| Stop::usage(format!("cannot read {}: {why}", path.display())))?;
        Ok(SourceFile::new(path.display().to_string(), Origin::User(self.identity()), text))
    }

    fn syntax_tree(&self, files: &SourceFiles) -> Result<(Report, String), Stop> {
        let mut sources = SourceMap::default();
        let file = sources.add(self.main_file(files, &self.main)?);
        let text = &sources.file(file).text;
        let tree = syntax::parse(file, text, syntax::Bodies::Now);
        let mut listing = String::new();
        if tree.errors.is_empty() {
            listing = format!("{:#?}\n", tree.items);
            for comment in syntax::comments(file, text) {
                let kind = if comment.is_doc { "doc comment" } else { "comment" };
                listing += &format!(
                    "{kind} at {}: {:?}\n",
                    sources.locate(comment.span),
                    sources.text(comment.span)
                );
            }
        }
        Ok((Report { sources, diagnostics: tree.errors }, listing))
    }

    fn options<'a>(&'a self, files: &'a SourceFiles) -> check::Options<'a> {
        let (trees, linker) = (&*files.trees, &*self.links);
        check::Options { files, trees, linker, replaces: None, needs_main: true, needs_index: false }
    }

    fn checked(
        &self,
        files: &SourceFiles,
        main: &Path,
        options: &check::Options,
    ) -> Result<check::Checked, Stop> {
        let mut checked = check::check(self.main_file(files, main)?, options);
        if !checked.report.has_errors() {
            checked.report.diagnostics.extend(files.guesses(&checked.report.sources));
        }
        Ok(checked)
    }

    fn lower(
        &self,
        files: &SourceFiles,
        main_text: Option<&Path>,
        replaces: Option<&Build>,
    ) -> Result<(ir::Program, Report), Stop> {
        let options =
            check::Options { replaces: replaces.map(|build| &build.layout.schema), ..self.options(files) };
        match self.checked(files, main_text.unwrap_or(&self.main), &options)? {
            check::Checked { program: Some((program, start)), report, .. } => {
                let options = lower::Options { is_reload: replaces.is_some(), times_turns: self.times_turns };
                Ok((lower::lower(&program, start, options), report))
            }
            check::Checked { report, .. } => Err(Stop::compile(report)),
        }
    }

    fn optimise(&self, program: &mut ir::Program) {
        if self.optimise {
            opt::optimise(program);
        }
    }

    fn generate(&self, program: &ir::Program, listing: Option<Listing>) -> Result<(Module, Layout), Stop> {
        let layout = Layout::of(program.schema.clone());
        let options = native::Options {
            control: self.control.clone(),
            linker: self.links.clone(),
            optimise: self.optimise,
            listing,
            cache: self.cache.clone(),
        };
        let module = native::compile(program, &layout, &options).map_err(|why| {
            Stop::compile(Report::error(format!("mgjit could not make machine code for this game: {why}")))
        })?;
        Ok((module, layout))
    }
}
