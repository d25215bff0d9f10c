//! A function called `main` that nothing calls, in a language whose program is its top level.

use super::Subject;
use crate::analysis::calls::callee;
use crate::diagnostic::Diagnostic;
use crate::ir::walk;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let functions = &subject.program.functions;
    let main = functions.position(|function| function.name == "main");
    let Some(main) = main.filter(|_| subject.rules.entry.is_none()) else {
        return Vec::new();
    };
    let mut is_called = false;
    for (_, caller) in functions.iter_enumerated().filter(|&(id, _)| id != main) {
        walk::expressions(&caller.body, &mut |expr| {
            is_called |= callee(expr) == Some(main)
        });
    }
    let warning = Diagnostic::warning(functions[main].span, "nothing calls `main`")
        .hint("the program is the statements at the top level; add `main();` there");
    Vec::from_iter((!is_called).then_some(warning))
}
