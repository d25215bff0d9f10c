//! `chalkc emit`.

use std::path::{Path, PathBuf};

use super::arguments::{Emit, Stage};
use super::destination::{Destination, Name};
use super::input::Input;
use super::plan::Plan;
use super::replace::Kind;
use super::report::Reporter;
use super::{Failure, Outcome, PROGRAM_HAS_ERRORS, files};
use crate::pipeline::{self, passes};
use crate::source::visible;
use crate::{ast, emit, ir, lang, vm};

pub fn emit(arguments: &Emit, reporter: Reporter) -> Outcome {
    let for_c = [
        (arguments.lib, "--lib"),
        (arguments.split, "--split"),
        (arguments.with_source, "--with-source"),
    ];
    for (is_given, option) in for_c {
        if is_given && arguments.stage != Stage::C {
            return Err(Failure::Usage(format!("`{option}` goes with `emit c`")));
        }
    }
    if arguments.after.is_some() && arguments.stage != Stage::Ir {
        return Err(Failure::Usage("`--after` goes with `emit ir`".into()));
    }
    let plan = Plan::new(&arguments.compiling, &arguments.machine)?;
    let input = Input::read(&arguments.file, &arguments.reading)?;
    if arguments.lib || arguments.split {
        return several_files(arguments, plan, &input, reporter);
    }
    let path = arguments
        .output
        .as_ref()
        .filter(|path| path.as_os_str() != "-");
    let destination = path
        .map(|path| destination(path, arguments, &plan))
        .transpose()?;
    let text = stage(arguments, &plan, &input, reporter)?;
    // These two are programs. The others are only for reading.
    let is_program = matches!(arguments.stage, Stage::C | Stage::Idpc);
    let text = if is_program {
        text
    } else {
        visible::text(&text)
    };
    destination.map_or_else(
        || files::print_program(text.as_bytes()),
        |destination| destination.write(text.as_bytes(), Kind::Data),
    )
}

fn destination(path: &Path, arguments: &Emit, plan: &Plan) -> Outcome<Destination> {
    let name = Name::of(path, arguments.output.as_ref());
    Destination::new(path, name, plan.inputs().chain([&arguments.file]))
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
        Stage::Tokens => {
            pipeline::require_text(source, language)
                .map_err(|error| input.fail(error, reporter))?;
            lang::token_table(&(language.tokens)(source), source).text
        }
        Stage::Ast => ast::print::tree(&parse()?.program, source),
        Stage::Ir => {
            let mut program = input.check(false, reporter)?;
            if let Some(last) = &arguments.after {
                passes::run(
                    &mut program,
                    plan.emitting.level,
                    plan.emitting.for_debugger,
                    Some(last),
                )
                .map_err(|fault| input.fail(pipeline::internal_error(fault), reporter))?;
            }
            ir::print::listing(&program).text
        }
        Stage::Bytecode => {
            let program = input.check(false, reporter)?;
            vm::listing(&input.to_bytecode(program, false, reporter)?, source).text
        }
        Stage::C => c(arguments, plan, input, reporter)?.c,
        Stage::Idpc => {
            let message = || {
                format!(
                    "{} has no intermediate code of its own; try `emit ir`",
                    language.title
                )
            };
            let listing = language.listing.ok_or_else(|| Failure::Usage(message()))?;
            input.check(false, reporter)?;
            let rules = dialect.rules(language);
            if rules.wraps {
                let option = if dialect.classic {
                    "--classic"
                } else {
                    "--overflow wrap"
                };
                reporter.note(&format!(
                    "a listing cannot say that integers wrap round, so it needs `{option}` too"
                ));
            }
            listing(&parse()?.program, &rules)
        }
    })
}

fn c(arguments: &Emit, plan: &Plan, input: &Input, reporter: Reporter) -> Outcome<emit::Output> {
    let (program, outline) = input.check_with_outline(arguments.lib, reporter)?;
    let commentary = pipeline::commentary(
        outline,
        &input.source,
        input.language,
        arguments.with_source,
    );
    input.to_c(program, commentary, &plan.emitting, reporter)
}

/// `--lib` and `--split` each put a header beside the C file.
fn several_files(arguments: &Emit, mut plan: Plan, input: &Input, reporter: Reporter) -> Outcome {
    let path = c_path(arguments)?;
    let stem = || {
        files::stem(&arguments.file)
            .or_else(|_| files::stem(path.as_deref().unwrap_or("program".as_ref())))
    };
    if arguments.lib {
        let prefix = arguments.prefix.clone();
        plan.emitting.library = Some(prefix.unwrap_or(stem()?.to_string_lossy().into_owned()));
    }
    let runtime_path = match &path {
        Some(path) => path.with_extension("runtime.h"),
        None => stem()?.with_added_extension("runtime.h"),
    };
    if arguments.split {
        plan.emitting.runtime_header = Some(name_to_include(&runtime_path)?);
    }
    let Some(path) = path else {
        return files::print(c(arguments, &plan, input, reporter)?.c.as_bytes());
    };
    let if_wanted = |path: &Path, is_wanted: bool| {
        is_wanted
            .then(|| destination(path, arguments, &plan))
            .transpose()
    };
    let destinations = [
        if_wanted(&runtime_path, arguments.split)?,
        if_wanted(&path.with_extension("h"), arguments.lib)?,
        if_wanted(&path, true)?,
    ];
    let output = c(arguments, &plan, input, reporter)?;
    let texts = [output.runtime, output.header, Some(output.c)];
    for (destination, text) in destinations.into_iter().zip(texts) {
        if let Some((destination, text)) = destination.zip(text) {
            destination.write(text.as_bytes(), Kind::Data)?;
        }
    }
    Ok(())
}

/// Where the C file goes, unless that is standard output.
fn c_path(arguments: &Emit) -> Outcome<Option<PathBuf>> {
    if !arguments.lib {
        return Ok(arguments.output.clone().filter(|path| path != "-"));
    }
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
    Ok(Some(if has_extension {
        base.with_extension("c")
    } else {
        base.with_added_extension("c")
    }))
}

/// An `#include` has no escapes, so not every name can stand in one.
fn name_to_include(header: &Path) -> Outcome<String> {
    let name = header.file_name().and_then(|name| name.to_str());
    let is_awkward = |c: char| c.is_control() || c == '"' || c == '\\';
    let name = name.filter(|name| !name.contains(is_awkward) && !name.contains("??"));
    name.map(String::from).ok_or_else(|| {
        Failure::Usage(format!(
            "C cannot include a file called {}; choose another name with `-o`",
            header.display()
        ))
    })
}
