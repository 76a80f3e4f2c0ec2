//! Turns a fault into a message: the cause, the line, the frame and the calls that led there.

use super::{Build, Exit, Limits, Stop};
use crate::abi::{Interruption, Site};
use crate::runtime::builtins::{Cause, Fault, Removed};
use crate::runtime::world::Full;
use crate::source::{Diagnostic, Report, Severity, SourceMap, Span};

/// Of a deeper stack, only so many calls at each end are looked at.
const INNERMOST: usize = 400;
const OUTERMOST: usize = 6;
const MOST_LINES: usize = 24;
const ENDLESS_PASS: &str = "a new object has its `step` and `draw` in the same frame, so one that always creates \
                            another never lets the frame end; `--timeout` sets the limit";

#[derive(Clone, Copy)]
pub(super) enum Moment {
    Start,
    Frame(u64),
    /// After this frame.
    Reload(u64),
}

#[derive(Clone, Copy, PartialEq)]
struct Call<'a> {
    function: &'a str,
    span: Span,
    calls_handler: bool,
    implies_this: bool,
}

impl<'a> Call<'a> {
    fn at(site: &'a Site) -> Option<Call<'a>> {
        Some(Call {
            function: &site.function,
            span: site.span?,
            calls_handler: site.calls_handler,
            implies_this: site.implies_this,
        })
    }

    fn line(&self, sources: &SourceMap) -> String {
        format!("  {} at {}", self.function, sources.locate(self.span))
    }
}

pub(super) fn explain(fault: &Fault, build: &Build, moment: Moment, limits: Limits) -> Stop {
    let sources = &build.report.sources;
    // A function that stopped in its prologue has not begun, so the spot to show is the call of it.
    let not_begun =
        matches!(fault.cause, Cause::StackOverflow | Cause::Interrupted { in_prologue: true, .. });
    let frames = fault.trace.iter().skip(usize::from(not_begun && fault.trace.len() > 1));
    let calls = frames.flat_map(|&site| build.code.map().expand(site)).filter_map(Call::at);
    let all: Vec<Call> = calls.collect();
    let recursion = recursion(&all).filter(|_| matches!(fault.cause, Cause::StackOverflow));
    let (calls, round) = recursion.unwrap_or((&all, &[]));
    let mut span = calls
        .iter()
        .map(|call| call.span)
        .find(|&span| !sources.is_library(span))
        .or(calls.first().map(|call| call.span));

    let mut exit = Exit::RuntimeError;
    let (message, hint): (String, Option<&str>) = match &fault.cause {
        Cause::Output(error) => return Stop::cannot_print(error),
        Cause::Error(message) => (message.clone(), fault.hint.as_deref()),
        Cause::BadReference(gone) => {
            let subject = subject(sources, calls.first());
            match gone {
                None => (
                    format!("{subject} is `none`, so it has no members"),
                    Some("give it an object first, or check it with `!= none`"),
                ),
                Some(Removed { ty, room: Some(room) }) => (
                    format!("{subject} is a removed `{ty}`: the room `{room}` deleted it when it began"),
                    Some(
                        "a new room deletes every other object; to spare one, call `std::game::keep` on it first",
                    ),
                ),
                Some(Removed { ty, room: None }) => (
                    format!(
                        "{subject} is a removed `{ty}`, whose members went at the end of the frame that removed it"
                    ),
                    Some("`std::game::obj_alive` says whether an object is still there"),
                ),
            }
        }
        Cause::StackOverflow => match binding_cycle(round) {
            Some((first, cycle)) => {
                span = Some(first);
                let message = format!("these handlers keep triggering each other: {cycle}");
                (message, Some("in a handler, assign only if the value would change"))
            }
            None => (
                "calls have gone too deep, as when a function calls itself without end".to_owned(),
                Some("make sure that there is a case in which it returns without calling itself"),
            ),
        },
        Cause::Full(Full::World) => (
            format!("the game has run out of memory: its limit is {} MiB", limits.memory >> 20),
            Some("look for objects, lists or strings that only ever grow; `--max-memory` sets the limit"),
        ),
        Cause::Full(Full::System) => (
            "the game has run out of memory: the system has no more to give it".to_owned(),
            Some("look for objects, lists or strings that only ever grow; `ulimit` may have set a limit"),
        ),
        Cause::Full(Full::Value) => {
            ("this would take more than 256 MiB, the most that one string, list or map may".to_owned(), None)
        }
        Cause::Interrupted { reason: Interruption::Timeout, .. } => {
            exit = Exit::Timeout;
            let seconds = limits.timeout.unwrap_or_default().as_secs_f64();
            let (doing, hint) = match span {
                Some(_) => (
                    "here",
                    "if this is a loop that never ends, fix its condition; `--timeout` sets the limit",
                ),
                None => ("busy", ENDLESS_PASS),
            };
            (format!("timed out: the game was still {doing} after {seconds} s"), Some(hint))
        }
        Cause::Interrupted { .. } => {
            exit = Exit::Interrupted;
            ("the game was interrupted here".to_owned(), None)
        }
    };
    let when = match moment {
        Moment::Start => "at start-up, before frame 1".to_owned(),
        Moment::Frame(frame) => format!("in frame {frame}"),
        Moment::Reload(frame) => format!("in a reload after frame {frame}"),
    };
    let story = std::iter::once(when).chain(trace_lines(sources, calls)).collect::<Vec<_>>().join("\n");
    let diagnostic = Diagnostic::new(Severity::RuntimeError, span, message).note(story).maybe_hint(hint);
    Stop { exit, report: Report::single(sources, diagnostic) }
}

/// The expression that held a bad reference, if it is the user's and short enough to quote.
fn subject(sources: &SourceMap, call: Option<&Call>) -> String {
    match call.map(|call| (sources.is_library(call.span), sources.text(call.span))) {
        _ if call.is_some_and(|call| call.implies_this) => "`this`".to_owned(),
        Some((true, _)) => "an object given here".to_owned(),
        Some((false, text)) if text.len() <= 40 && !text.contains('\n') => format!("`{text}`"),
        _ => "this".to_owned(),
    }
}

/// The length of the run of calls that repeats most at the start, and how often it comes.
fn repetition(calls: &[Call]) -> (usize, usize) {
    let times =
        |length: usize| calls.chunks_exact(length).take_while(|chunk| **chunk == calls[..length]).count();
    let mut candidates = (1..=(calls.len() / 3).min(INNERMOST / 3)).map(|length| (length, times(length)));
    candidates
        .find(|&(length, times)| times >= 3 && (length * times >= 12 || length == 1 && times >= 4))
        .unwrap_or((1, 1))
}

/// Where an endless recursion overflows depends on the processor. So this cuts the stack after a whole number of
/// rounds, counted from the outside, and gives what is left and one round.
fn recursion<'c, 'a>(calls: &'c [Call<'a>]) -> Option<(&'c [Call<'a>], &'c [Call<'a>])> {
    let sample = calls.get(INNERMOST..2 * INNERMOST)?;
    let length = (1..INNERMOST / 2).find(|&length| sample[length..] == sample[..INNERMOST - length])?;
    let repeated = calls[INNERMOST..].iter().zip(&calls[INNERMOST + length..]).take_while(|(a, b)| a == b);
    let kept = &calls[INNERMOST + repeated.count() % length..];
    Some((kept, &kept[..length]))
}

/// The first assignment of an endless round of handlers, and the round in words.
fn binding_cycle(round: &[Call]) -> Option<(Span, String)> {
    let mut assignments: Vec<&Call> = round.iter().rev().filter(|call| call.calls_handler).collect();
    let earliest = (0..assignments.len()).min_by_key(|&index| assignments[index].span)?;
    assignments.rotate_left(earliest);
    let names: Vec<String> =
        assignments.iter().chain(assignments.first()).map(|call| format!("`{}`", call.function)).collect();
    Some((assignments[0].span, names.join(" -> ")))
}

fn trace_lines(sources: &SourceMap, calls: &[Call]) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), calls);
    while !rest.is_empty() {
        if lines.len() >= MOST_LINES && rest.len() > 2 * OUTERMOST {
            lines.push(format!("  ...{} more calls", rest.len() - OUTERMOST));
            rest = &rest[rest.len() - OUTERMOST..];
        }
        let (length, times) = repetition(rest);
        lines.extend(rest[..length].iter().take(MOST_LINES).map(|call| call.line(sources)));
        // How deep an overflow gets depends on the processor, and the same run should say the same everywhere.
        let count = if times > INNERMOST { "many".to_owned() } else { (times - 1).to_string() };
        match (length, times) {
            (_, 1) => {}
            (1, _) => lines.push(format!("  ...and that call {count} more times")),
            _ => lines.push(format!("  ...and those {length} calls {count} more times")),
        }
        rest = &rest[length * times..];
    }
    lines
}
