//! Floats on a chip whose `double` has only 32 bits.

use super::Target;
use crate::diagnostic::Diagnostic;
use crate::ir::{Program, Type};

pub fn find(program: &Program, target: &Target) -> Option<Diagnostic> {
    if !target.has_narrow_floats {
        return None;
    }
    let span = program.find(|expr| expr.ty == Type::Float)?;
    let title = "this needs floats, which have only 32 bits on this chip";
    let hint = "they print with 7 digits instead of 15, and results may differ from a desktop's";
    Some(Diagnostic::warning(span, title).hint(hint))
}
