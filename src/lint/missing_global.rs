//! An assignment that was meant for a global, but makes a local of the same name.
//!
//! A local may well share a global's name. It is suspected only if it is never read, or read before
//! it has a value.

use super::Subject;
use super::subject::usages;
use crate::diagnostic::Diagnostic;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let program = subject.program;
    if !program.is_dynamic || program.globals.is_empty() {
        return Vec::new();
    }
    let globals = subject.names_of_globals();
    let mut warnings = Vec::new();
    for function in &program.functions {
        let usages = usages(function);
        for (variable, usage) in function.locals.iter().zip(usages).skip(function.parameters) {
            let name = &variable.name;
            if let Some(span) = usage.first_assignment
                && variable.scope.is_some()
                && globals.contains(name.as_str())
                && (usage.first_read.is_none() || usage.is_read_first)
            {
                let owner = &function.name;
                let title = format!(
                    "this makes `{name}` a variable of `{owner}`, and leaves the global as it was"
                );
                let hint = format!("to change the global, write `global {name}` in this function");
                warnings.push(Diagnostic::warning(span, title).hint(hint));
            }
        }
    }
    warnings
}
