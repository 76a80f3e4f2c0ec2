//! The command line. The comments here are its help.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};

use crate::project::Emit;
use crate::runtime::world::MOST_MEMORY;

const DEFAULT_MEMORY: &str = "2048";

const EXAMPLES: &str = "\
Examples:
  mgjit new my-game                               start a game
  mgjit game.mg                                   play it; each save changes the running game
  mgjit game.mg --record bug.input                play, and keep every key
  mgjit --headless game.mg --input bug.input      replay that with no window
  mgjit --headless game.mg --frames 60 --screenshot first-second.png
  mgjit test                                      run the tests in tests/
  mgjit pack game.mg -o my-game                   make one file to give away
  mgjit pack game.mg --web -o my-game.html        make one that plays in a browser

In the window, F1 lists the keys for restarting, pausing and rewinding.

Exit codes: 0 ended, 1 compile error, 2 bad usage or file, 3 run-time error, 4 timeout, 130 Ctrl+C.";

/// Runs MakerGame 2D games as native code, with hot reload, rewind and headless tests
#[derive(Parser)]
#[command(name = "mgjit", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, arg_required_else_help = true)]
pub struct Arguments {
    /// The game's main file
    #[arg(value_name = "GAME.mg", value_hint = ValueHint::FilePath)]
    pub game: Option<PathBuf>,
    #[command(flatten)]
    pub options: RunOptions,
    /// How `mgjit test` starts each test. The file is told how the run ended.
    #[arg(long, hide = true, value_name = "FILE", requires = "headless")]
    pub as_test: Option<PathBuf>,
    #[command(subcommand)]
    pub command: Option<Command>,
}

/// A game made with mgjit
#[derive(Parser)]
#[command(version)]
pub struct PackedArguments {
    #[command(flatten)]
    pub options: RunOptions,
}

#[derive(Subcommand)]
pub enum Command {
    /// Start a small game, with tests, in a new folder
    New(NewArguments),
    /// Report a game's errors without running it
    Check(CheckArguments),
    /// Lay source files out in the one style
    Fmt(FmtArguments),
    /// Run tests, each alone and with no window
    Test(TestArguments),
    /// Make one executable, or one web page, that holds a game and its assets
    Pack(PackArguments),
    /// Serve an editor with errors, completion and the rest, over standard input and output
    Lsp {
        /// Some editors pass this to every server.
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a script that lets a shell complete mgjit's arguments
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct CheckArguments {
    /// The game's main file
    #[arg(value_name = "GAME.mg", value_hint = ValueHint::FilePath)]
    pub game: PathBuf,
    /// Print the game at one stage of compiling
    #[arg(long, value_name = "STAGE", value_parser = stages())]
    pub emit: Option<Emit>,
    /// Print the errors and warnings as JSON
    #[arg(long, conflicts_with = "emit")]
    pub json: bool,
    /// Check a file that is only part of a game, and so has no `main`
    #[arg(long, conflicts_with = "emit")]
    pub no_main: bool,
    /// Fail with code 3 if there is a warning
    #[arg(long)]
    pub strict: bool,
    /// Let `extern` find functions in this native library
    #[arg(long, value_name = "LIB")]
    pub link: Vec<PathBuf>,
}

#[derive(Args)]
pub struct FmtArguments {
    /// Files, folders to find .mg files in, or - to format standard input
    #[arg(value_name = "PATH", default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// Change nothing, and fail with code 1 if a file is not formatted
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub struct TestArguments {
    /// Tests, or folders to find them in
    #[arg(value_name = "PATH", default_value = "tests")]
    pub paths: Vec<PathBuf>,
    /// Rewrite each X.out and X.png with what its test gives now
    #[arg(long)]
    pub bless: bool,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// How many tests to run at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZero<usize>>,
    /// The longest that one whole test may take
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub timeout: Duration,
    /// The most memory that one test may use
    #[arg(long, value_name = "MIB", default_value = DEFAULT_MEMORY)]
    pub max_memory: NonZero<u32>,
    /// Let `extern` find functions in this native library
    #[arg(long, value_name = "LIB")]
    pub link: Vec<PathBuf>,
}

#[derive(Args)]
pub struct NewArguments {
    /// The folder to make it in
    #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub folder: PathBuf,
    /// Replace files of the same names that are already there
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
pub struct PackArguments {
    /// The game's main file
    #[arg(value_name = "GAME.mg", value_hint = ValueHint::FilePath)]
    pub game: PathBuf,
    /// The file to make: an executable, or with --web a .html or .zip file
    #[arg(long, short, value_name = "FILE")]
    pub output: PathBuf,
    /// Make a page that plays in a browser
    #[arg(long)]
    pub web: bool,
    /// Pack for the system of this mgjit executable, such as mgjit.exe; with --web, use this web player
    #[arg(long, value_name = "FILE")]
    pub player: Option<PathBuf>,
    /// The icon of the window, the executable and the page
    #[arg(long, value_name = "FILE.png")]
    pub icon: Option<PathBuf>,
    /// Have the page play this input script
    #[arg(long, value_name = "FILE", requires = "web")]
    pub input: Option<PathBuf>,
    /// Also pack this file or folder, from inside the game's folder
    #[arg(long, value_name = "PATH")]
    pub include: Vec<PathBuf>,
    /// Replace FILE if it exists
    #[arg(long)]
    pub force: bool,
    /// Let `extern` find functions in this native library, which is not packed
    #[arg(long, value_name = "LIB")]
    pub link: Vec<PathBuf>,
}

#[derive(Args)]
pub struct RunOptions {
    /// Run with no window or sound device, as fast as possible
    #[arg(long)]
    pub headless: bool,
    /// Stop after frame N [headless default: 3600, or the script's last line if later]
    #[arg(long, value_name = "N")]
    pub frames: Option<u64>,
    /// The random seed [default: the script's, else 0 headless and random in a window]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Play an input script
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// Write an input script that repeats this run
    #[arg(long, value_name = "FILE")]
    pub record: Option<PathBuf>,
    /// Save the last frame
    #[arg(long, value_name = "F.png")]
    pub screenshot: Option<PathBuf>,
    /// Save the whole run as an animation
    #[arg(long, value_name = "F.gif")]
    pub gif: Option<PathBuf>,
    /// Save the mixed sound
    #[arg(long, value_name = "F.wav")]
    pub wav: Option<PathBuf>,
    /// Make the picture of every frame, even if nothing looks at it
    #[arg(long)]
    pub draw_all: bool,
    /// The longest that one frame, or start-up, may take [headless default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The most memory that the game may use
    #[arg(long, value_name = "MIB", default_value = DEFAULT_MEMORY)]
    pub max_memory: NonZero<u32>,
    /// Fail with code 3 on any warning, such as a missing picture
    #[arg(long)]
    pub strict: bool,
    /// Print compile, reload and frame times, objects and memory on standard error
    #[arg(long)]
    pub stats: bool,
    /// Play as a packed game does, with no reloading, rewind or developer keys
    #[arg(long)]
    pub play: bool,
    /// Start the game afresh at each save, as F5 does, instead of changing it as it runs
    #[arg(long)]
    pub restart_on_save: bool,
    /// Let `extern` find functions in this native library
    #[arg(long, value_name = "LIB")]
    pub link: Vec<PathBuf>,
}

impl RunOptions {
    pub fn memory_limit(&self) -> u64 {
        (u64::from(self.max_memory.get()) << 20).min(MOST_MEMORY)
    }
}

fn stages() -> impl TypedValueParser<Value = Emit> {
    PossibleValuesParser::new(["ast", "names", "ir", "clif", "asm"]).map(|name| match &*name {
        "ast" => Emit::Ast,
        "names" => Emit::Names,
        "ir" => Emit::Ir,
        "clif" => Emit::Clif,
        _ => Emit::Asm,
    })
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("give a number of seconds above 0, such as 5 or 0.5")
}
