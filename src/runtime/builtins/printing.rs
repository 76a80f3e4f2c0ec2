//! What a game prints.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use super::thunk::{Builtin, action, public};
use super::values::Str;
use super::{Cause, Fault, Machine, Outcome};

pub(super) const TABLE: &[Builtin] = &[
    public(action("print", |m: &mut Machine, value: i32| m.output.line(value))),
    public(action("printb", |m: &mut Machine, value: bool| m.output.line(value))),
    public(action("print_float", print_float)),
    public(action("printstr", print_string)),
    public(action("puts", print_string)),
    public(action("puts", |m: &mut Machine, text: Str| {
        print_string(m, text).map(|()| m.world.text(text.0).len() as i32 + 1)
    })),
    action("test_fail", |m: &mut Machine, message: Str| -> Outcome {
        Err(Fault::new(m.world.text(message.0)))
    }),
];

pub struct Output {
    sink: BufWriter<Box<dyn Write>>,
    /// For frames that are run again in order to seek.
    pub muted: bool,
}

impl Output {
    pub fn new(sink: Box<dyn Write>) -> Output {
        Output { sink: BufWriter::new(sink), muted: false }
    }

    fn line(&mut self, text: impl Display) -> Outcome {
        if self.muted {
            return Ok(());
        }
        writeln!(self.sink, "{text}").map_err(|error| Fault::of(Cause::Output(error)))
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

fn print_float(m: &mut Machine, value: f64) -> Outcome {
    if value.is_nan() { m.output.line("nan") } else { m.output.line(format_args!("{value:.6}")) }
}

fn print_string(m: &mut Machine, text: Str) -> Outcome {
    m.output.line(m.world.text(text.0))
}
