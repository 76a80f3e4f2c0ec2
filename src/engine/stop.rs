//! The ways in which a run can fail, each with its exit code.

use std::path::Path;

use crate::platform::reason;
use crate::source::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    CompileError = 1,
    /// Bad arguments, or a file that cannot be read or written.
    Usage = 2,
    RuntimeError = 3,
    Timeout = 4,
    /// What a shell reports after Ctrl+C.
    Interrupted = 130,
}

#[derive(Clone, Debug)]
pub struct Stop {
    pub exit: Exit,
    pub report: Report,
}

impl Stop {
    pub fn usage(message: impl Into<String>) -> Stop {
        Stop { exit: Exit::Usage, report: Report::error(message) }
    }

    pub fn usage_with_hint(message: impl Into<String>, hint: impl Into<String>) -> Stop {
        let mut stop = Stop::usage(message);
        stop.report.diagnostics[0].hint = Some(hint.into());
        stop
    }

    pub fn compile(report: Report) -> Stop {
        Stop { exit: Exit::CompileError, report }
    }

    pub fn cannot_write(path: &Path, error: &std::io::Error) -> Stop {
        Stop::usage(format!("cannot write {}: {}", path.display(), reason(error)))
    }

    pub fn cannot_print(error: &std::io::Error) -> Stop {
        Stop::cannot_write(Path::new("to standard output"), error)
    }
}
