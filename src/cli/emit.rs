//! `chalkc emit`.

use super::arguments::{Emit, Stage};
use super::build::Plan;
use super::files::{self, Destination};
use super::input::Input;
use super::report::Reporter;
use super::{Failure, Outcome, PROGRAM_HAS_ERRORS, memory};
use crate::{ast, ir, lang, passes, pipeline, vm};

pub fn emit(arguments: &Emit, reporter: Reporter) -> Outcome {
    if arguments.lib && arguments.stage != Stage::C {
        return Err(Failure::Usage("`--lib` goes with `emit c`".into()));
    }
    if arguments.after.is_some() && arguments.stage != Stage::Ir {
        return Err(Failure::Usage("`--after` goes with `emit ir`".into()));
    }
    let plan = Plan::new(&arguments.compiling, &arguments.machine)?;
    let input = Input::read(&arguments.file, &arguments.reading)?;
    match arguments.stage {
        Stage::Tokens => memory::rehearse(&input, &["emit", "tokens"]),
        Stage::Ast => memory::rehearse(&input, &["emit", "ast"]),
        Stage::Ir if arguments.after.is_none() => memory::rehearse(&input, &["emit", "ir"]),
        Stage::Bytecode | Stage::Idpc => plan.rehearse(&input, true),
        Stage::Ir | Stage::C => plan.rehearse(&input, false),
    }?;
    if arguments.lib {
        return library(arguments, plan, &input, reporter);
    }
    let path = arguments
        .output
        .as_ref()
        .filter(|path| path.as_os_str() != "-");
    let destination = path
        .map(|path| Destination::new(path, plan.inputs().chain([&arguments.file])))
        .transpose()?;
    let text = stage(arguments, &plan, &input, reporter)?;
    destination.map_or_else(
        || files::print(text.as_bytes()),
        |destination| destination.write(text.as_bytes(), false),
    )
}

fn stage(arguments: &Emit, plan: &Plan, input: &Input, reporter: Reporter) -> Outcome<String> {
    let Input {
        source,
        language,
        dialect,
        ..
    } = input;
    let parse = || {
        pipeline::parse(source, language, *dialect).map_err(|errors| {
            reporter.diagnostics(&errors, source);
            PROGRAM_HAS_ERRORS
        })
    };
    Ok(match arguments.stage {
        Stage::Tokens => lang::token_table(&(language.tokens)(source), source),
        Stage::Ast => ast::print::tree(&parse()?.program, source),
        Stage::Ir => {
            let mut program = input.check(false, reporter)?;
            if let Some(last) = &arguments.after {
                passes::run(&mut program, plan.emitting.level, Some(last))
                    .map_err(|fault| input.fail(pipeline::internal_error(fault), reporter))?;
            }
            ir::print::listing(&program)
        }
        Stage::Bytecode => {
            let program = input.check(false, reporter)?;
            vm::listing(&input.to_bytecode(program, false, reporter)?, source)
        }
        Stage::C => {
            input
                .to_c(input.check(false, reporter)?, &plan.emitting, reporter)?
                .c
        }
        Stage::Idpc => {
            let message = || {
                format!(
                    "{} has no intermediate code of its own; try `emit ir`",
                    language.title
                )
            };
            let listing = language.listing.ok_or_else(|| Failure::Usage(message()))?;
            input.check(false, reporter)?;
            listing(&parse()?.program, &dialect.rules(language))
        }
    })
}

fn library(arguments: &Emit, mut plan: Plan, input: &Input, reporter: Reporter) -> Outcome {
    let base = arguments
        .output
        .clone()
        .map_or_else(|| files::stem(&arguments.file), Ok)?;
    if base.as_os_str() == "-" {
        return Err(Failure::Usage(
            "a library is two files, so it cannot go to standard output".into(),
        ));
    }
    let has_extension = base
        .extension()
        .is_some_and(|extension| extension == "c" || extension == "h");
    let base = if has_extension {
        base.with_extension("")
    } else {
        base
    };
    let [c, header] = ["c", "h"].map(|extension| {
        Destination::new(
            &base.with_added_extension(extension),
            plan.inputs().chain([&arguments.file]),
        )?
        .sparing_c()
    });
    let (c, header) = (c?, header?);
    let stem = files::stem(&arguments.file).or_else(|_| files::stem(&base))?;
    plan.emitting.library = Some(
        arguments
            .prefix
            .clone()
            .unwrap_or_else(|| stem.to_string_lossy().into_owned()),
    );
    let output = input.to_c(input.check(true, reporter)?, &plan.emitting, reporter)?;
    header.write(output.header.unwrap_or_default().as_bytes(), false)?;
    c.write(output.c.as_bytes(), false)
}
