//! A variable that is read before it has been given a value.
//!
//! Here it is one that can never get any, since each assignment reads it: `total = total + n`. The
//! checker warns under the same name of an initial value that reads such a variable.

use super::Subject;
use super::subject::usages;
use crate::diagnostic::Diagnostic;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let program = subject.program;
    let globals = subject.names_of_globals();
    let mut warnings = Vec::new();
    for function in program.functions.iter().filter(|_| program.is_dynamic) {
        let usages = usages(function);
        for (variable, usage) in function.locals.iter().zip(usages).skip(function.parameters) {
            let name = &variable.name;
            // With a global of that name, `missing-global` has the better advice.
            if let Some(span) = usage.first_read
                && !usage.has_a_start
                && variable.scope.is_some()
                && !globals.contains(name.as_str())
            {
                let warning =
                    Diagnostic::warning(span, format!("`{name}` has not been given a value yet"));
                warnings.push(warning.hint(format!("give it one first, as in `{name} = 0`")));
            }
        }
    }
    warnings
}
