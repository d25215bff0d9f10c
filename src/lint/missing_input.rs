//! Reading on a chip whose port has no input.

use crate::diagnostic::{Diagnostic, Lint};
use crate::emit::Options;
use crate::ir::{Op, Program};
use crate::target::Platform;

pub const LINT: Lint = Lint {
    name: "missing-input",
};

pub fn find(program: &Program, options: &Options) -> Option<Diagnostic> {
    if options.platform != Platform::Avr || options.has_own_port {
        return None;
    }
    let span = program.find(|expr| expr.op() == Some(Op::Read))?;
    let warning = Diagnostic::warning(
        span,
        "this chip has no input, so reading finds the end of it at once",
    );
    Some(
        warning
            .hint("to read from somewhere, define `chalk_port_read` in a file given with `--port`"),
    )
}
