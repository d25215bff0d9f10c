//! `chalkc emit`.

use std::path::{Path, PathBuf};

use super::arguments::{Emit, Stage};
use super::destination::{Destination, Name};
use super::input::Input;
use super::plan::Plan;
use super::replace::Kind;
use super::report::Reporter;
use super::{Failure, Outcome, files};
use crate::pipeline::{self, passes};
use crate::source::visible;
use crate::{ast, emit, ir, lang, vm};

pub fn emit(arguments: &Emit, reporter: Reporter) -> Outcome {
    for (is_given, option, stage, name) in [
        (arguments.lib, "--lib", Stage::C, "c"),
        (arguments.split, "--split", Stage::C, "c"),
        (arguments.with_source, "--with-source", Stage::C, "c"),
        (arguments.after.is_some(), "--after", Stage::Ir, "ir"),
    ] {
        if is_given && arguments.stage != stage {
            return Err(Failure::Usage(format!(
                "`{option}` goes with `emit {name}`"
            )));
        }
    }
    let plan = Plan::new(&arguments.compiling, &arguments.machine)?;
    let input = Input::read(&arguments.file, &arguments.reading, reporter)?;
    if arguments.lib || arguments.split {
        return several_files(arguments, plan, &input);
    }
    let destination = match output_path(arguments)? {
        Some(path) => Some(destination(&path, arguments, &plan)?),
        None => None,
    };
    let mut text = stage(arguments, &plan, &input, reporter)?;
    // These two are programs. The others are only for reading.
    if !matches!(arguments.stage, Stage::C | Stage::Idpc) {
        text = visible::text(&text);
    }
    match destination {
        Some(destination) => destination.write(text.as_bytes(), Kind::Data),
        None => files::print_program(text.as_bytes()),
    }
}

fn destination(path: &Path, arguments: &Emit, plan: &Plan) -> Outcome<Destination> {
    let name = Name::of(path, arguments.output.as_ref());
    Destination::new(path, name, plan.inputs().chain([&arguments.file]))
}

fn stage(arguments: &Emit, plan: &Plan, input: &Input, reporter: Reporter) -> Outcome<String> {
    let (source, language, dialect) = (&input.source, input.language, input.dialect);
    let parse = || pipeline::parse(source, language, dialect).map_err(|errors| input.fail(&errors));
    Ok(match arguments.stage {
        Stage::Tokens => {
            pipeline::require_text(source, language).map_err(|error| input.fail(&[error]))?;
            lang::token_table(&(language.tokens)(source), source).text
        }
        Stage::Ast => ast::print::tree(&parse()?.program, source),
        Stage::Ir => {
            let (mut program, options) = (input.check()?, &plan.emitting);
            if let Some(last) = &arguments.after {
                passes::run(
                    &mut program,
                    options.level,
                    options.for_debugger,
                    Some(last),
                )
                .map_err(|fault| input.fail(&[pipeline::internal_error(fault)]))?;
            }
            ir::print::listing(&program).text
        }
        Stage::Bytecode => vm::listing(&input.to_bytecode(input.check()?, false)?, source).text,
        Stage::C => c(arguments, plan, input)?.c,
        Stage::Idpc => {
            let Some(listing) = language.listing else {
                return Err(Failure::Usage(format!(
                    "{} has no intermediate code of its own; try `emit ir`",
                    language.title
                )));
            };
            input.check()?;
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

fn c(arguments: &Emit, plan: &Plan, input: &Input) -> Outcome<emit::Output> {
    let (program, outline) = input.check_with_outline(arguments.lib)?;
    let (source, language) = (&input.source, input.language);
    let comments = pipeline::comments(outline, source, language, arguments.with_source);
    input.to_c(program, comments, &plan.emitting)
}

/// `--lib` and `--split` each put a header beside the C file.
fn several_files(arguments: &Emit, mut plan: Plan, input: &Input) -> Outcome {
    let path = output_path(arguments)?;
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
        return files::print(c(arguments, &plan, input)?.c.as_bytes());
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
    let output = c(arguments, &plan, input)?;
    let texts = [output.runtime, output.header, Some(output.c)];
    for (destination, text) in destinations.into_iter().zip(texts) {
        if let Some((destination, text)) = destination.zip(text) {
            destination.write(text.as_bytes(), Kind::Data)?;
        }
    }
    Ok(())
}

/// Where the result goes, unless that is standard output. For a library it is the C file.
fn output_path(arguments: &Emit) -> Outcome<Option<PathBuf>> {
    let base = match &arguments.output {
        path if !arguments.lib => return Ok(path.clone().filter(|path| path != "-")),
        Some(path) if path == "-" => {
            return Err(Failure::Usage(
                "a library is two files, so it cannot go to standard output".into(),
            ));
        }
        Some(path) => path.clone(),
        None => files::stem(&arguments.file)?,
    };
    Ok(Some(match base.extension() {
        Some(extension) if extension == "c" || extension == "h" => base.with_extension("c"),
        _ => base.with_added_extension("c"),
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
