//! The passes in the order in which they run, and the form that each leaves the program in.

use crate::ir::Program;
use crate::lower;
use crate::optimise::{self, Level};
use crate::verify::{Form, verify};

pub struct Pass {
    /// What `emit ir --after` takes.
    pub name: &'static str,
    /// The lowest level at which it runs.
    level: Level,
    is_only_for_debugger: bool,
    run: fn(&mut Program),
    gives: Form,
}

const fn optimising(name: &'static str, run: fn(&mut Program)) -> Pass {
    Pass {
        name,
        level: Level::KeepAssignments,
        is_only_for_debugger: false,
        run,
        gives: Form::Nested,
    }
}

const fn lowering(name: &'static str, run: fn(&mut Program), gives: Form) -> Pass {
    Pass {
        name,
        level: Level::Plain,
        is_only_for_debugger: false,
        run,
        gives,
    }
}

pub const PASSES: [Pass; 22] = [
    lowering("exports", lower::exports::run, Form::Nested),
    optimising("types", optimise::types::run),
    optimising("prune", optimise::prune::run),
    lowering("localise", lower::localise::run, Form::Nested),
    lowering("cycles", lower::cycles::run, Form::Nested),
    optimising("floors", optimise::floors::run),
    Pass {
        level: Level::Full,
        ..optimising("whole-numbers", optimise::loops::whole::run)
    },
    optimising("ranges", optimise::ranges::run),
    optimising("strings", optimise::strings::run),
    lowering("signatures", lower::signatures::run, Form::Nested),
    Pass {
        level: Level::Compact,
        ..optimising("dead-stores", optimise::dead_stores::run)
    },
    optimising("constants", optimise::constants::run),
    optimising("loop-checks", optimise::loops::bounds::remove_checks),
    Pass {
        level: Level::Full,
        ..optimising("loop-copies", optimise::loops::bounds::copy)
    },
    lowering("initialise", lower::initialise::run, Form::Nested),
    lowering("lists", lower::lists::run, Form::Nested),
    lowering("parameters", lower::parameters::run, Form::Nested),
    lowering("sequence", lower::sequence::run, Form::Sequenced),
    lowering("borrowing", lower::borrowing::run, Form::Sequenced),
    Pass {
        level: Level::Compact,
        gives: Form::Sequenced,
        ..optimising("loans", optimise::loans::run)
    },
    Pass {
        is_only_for_debugger: true,
        ..lowering("keep-alive", lower::keep_alive::run, Form::Sequenced)
    },
    lowering("ownership", lower::ownership::run, Form::Counted),
];

/// Runs the passes up to and including `last`, or all of them. The error is a fault in chalkc.
///
/// Every build verifies what the emitter is about to be given, so a broken contract stops the
/// compilation instead of miscompiling. A debug build also verifies after each pass, to say which.
pub fn run(
    program: &mut Program,
    level: Level,
    for_debugger: bool,
    last: Option<&str>,
) -> Result<(), String> {
    if cfg!(debug_assertions) {
        verify(program, Form::Nested).map_err(|breach| format!("after the checker, {breach}"))?;
    }
    for pass in &PASSES {
        if pass.level <= level && (for_debugger || !pass.is_only_for_debugger) {
            (pass.run)(program);
            if cfg!(debug_assertions) || pass.gives == Form::Counted {
                verify(program, pass.gives)
                    .map_err(|breach| format!("after the pass `{}`, {breach}", pass.name))?;
            }
        }
        if last == Some(pass.name) {
            break;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::ir::print::listing;
    use crate::pipeline::{Dialect, analyse};
    use crate::source::Source;

    /// `tests/passes` has a program named after each pass. Its snapshot shows what the pass does to
    /// it.
    #[test]
    fn before_and_after_each_pass() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes");
        for (position, pass) in PASSES.iter().enumerate() {
            let mut files = ["cmp", "x"]
                .map(|extension| format!("{}.{extension}", pass.name))
                .into_iter();
            let file = files
                .find(|file| folder.join(file).exists())
                .expect(pass.name);
            let source = Source::new(&file, &std::fs::read_to_string(folder.join(&file)).unwrap());
            let language = crate::lang::by_file_name(&file).unwrap();
            let checked = analyse(
                &source,
                language,
                Dialect::default(),
                pass.name == "exports",
                &[],
            )
            .program
            .unwrap();
            let listing_after = |passes: &[Pass]| {
                let mut program = checked.clone();
                if let Some(last) = passes.last() {
                    run(
                        &mut program,
                        Level::Full,
                        pass.is_only_for_debugger,
                        Some(last.name),
                    )
                    .unwrap();
                }
                listing(&program).text
            };
            let (before, after) = (
                listing_after(&PASSES[..position]),
                listing_after(&PASSES[..=position]),
            );
            assert_ne!(before, after, "{file} does not show what the pass does");
            let shown = format!("{}\n--- before\n{before}\n--- after\n{after}", source.text);
            insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(pass.name, shown);
            });
        }
    }
}
