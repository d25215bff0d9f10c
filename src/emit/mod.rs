//! The emitter: IR in the counted form, to C99.
//!
//! Rust builds the expressions, and templates lay out everything that spans lines. The emitter
//! makes no decision about order or ownership. It only has to write every operand once, and it
//! checks against the [ledger](crate::ir::ledger) that it has.

mod body;
pub mod comments;
mod entry;
mod exports;
mod file;
mod frames;
mod layouts;
mod merging;
mod options;
mod program;
mod runtime;
mod signature;
mod specialisations;
mod stack;
mod statics;
pub mod text;
mod types;
mod usage;

use crate::analysis::calls::CallGraph;
use crate::analysis::globals;
use crate::analysis::ranges::sees_minus_zero;
use crate::diagnostic::Diagnostic;
use crate::ir::{Function, FunctionId, GlobalId, IndexVec, Linkage, Program};
use crate::source::{Position, Source, Span, visible};
use comments::{Attached, Comments};
pub use exports::exported_names;
pub use frames::Frames;
pub use options::Options;
use runtime::{Behaviour, Runtime, Settings};
pub use signature::Prototype;
use specialisations::Specialisations;
use stack::StackPlan;
use text::names::Names;
use text::{literal, origins};
use usage::Usage;

pub struct Output {
    pub c: String,
    /// For a library.
    pub header: Option<String>,
    /// If it has a [header of its own](Options::runtime_header).
    pub runtime: Option<String>,
    /// The functions in C that it may call.
    pub imports: Vec<Prototype>,
    /// It has to be linked with the maths library.
    pub needs_maths: bool,
    /// The longest constant text, which is the least that the program can take in flash.
    pub longest_text: usize,
    /// The stack that it should have, where it cannot ask for one as it starts.
    pub stack_bytes: u64,
    /// For reading the calls that it reports when it fails, if it [keeps frames](Options::keeps_frames).
    pub frames: Option<Frames>,
}

pub enum Error {
    /// The program asks for something that C cannot give.
    Refused(Diagnostic),
    /// A fault in chalkc.
    Internal(String),
}

/// What holds for the whole file.
struct Emitter<'a> {
    program: &'a Program,
    source: &'a Source,
    options: &'a Options,
    calls: CallGraph,
    usage: Usage,
    comments: Attached<'a>,
    specialisations: Specialisations,
    names: Names,
    stack: StackPlan,
    frames: Option<Frames>,
    runtime: Runtime,
    /// Without pruning, some functions are never called.
    is_reachable: IndexVec<FunctionId, bool>,
    /// The functions written in C that may be called.
    imports: Vec<&'a Function>,
    /// Those that the code mentions. The C has no others.
    globals: Vec<GlobalId>,
    sees_minus_zero: bool,
}

pub fn emit(
    program: &Program,
    source: &Source,
    comments: Comments,
    options: &Options,
) -> Result<Output, Error> {
    let calls = CallGraph::new(program);
    let usage = Usage::of(program);
    let stack = StackPlan::new(program, &calls, &usage, options.board);
    let frames = options
        .keeps_frames
        .then(|| Frames::new(program, source, &calls, &stack));
    let frame_count = frames.as_ref().map_or(0, Frames::count);
    let settings = Settings::new(
        &visible::inline(&source.name),
        program.truth,
        stack.sizes,
        frame_count,
        options,
    );
    let is_reachable = calls.reachable(program);
    let imports: Vec<&Function> = std::iter::zip(&program.functions, &is_reachable)
        .filter(|&(function, &is_reachable)| is_reachable && function.linkage == Linkage::Imported)
        .map(|(function, _)| function)
        .collect();
    let uses = globals::uses(program);
    let mut globals: Vec<GlobalId> = program.globals.indices().collect();
    globals.retain(|&id| uses[id].is_mentioned);
    let behaviour = Behaviour {
        calls_c: !imports.is_empty(),
        // In an emulator a seed comes down the serial line too.
        reads: usage.reads || (usage.depends_on_outside && options.emulated_with.is_some()),
        reads_ahead: usage.reads_ahead,
        runs_long: usage.runs_long,
        is_dynamic: program.is_dynamic,
        has_maps: usage.has_maps,
        stores_records: !usage.stored_records.is_empty(),
        may_form_cycles: program.may_form_cycles,
    };
    let specialisations = Specialisations::none(program);
    let names = Names::new(program, &specialisations);
    let elements = |&id| layouts::elements_of(id, program, &names);
    let records: Vec<_> = usage.stored_records.iter().map(elements).collect();
    let runtime = Runtime::new(options, &settings, behaviour, &records).map_err(Error::Internal)?;
    runtime.need("standard_headers");
    let sees_minus_zero = usage.uses_floats && sees_minus_zero(program);
    let mut emitter = Emitter {
        program,
        source,
        options,
        calls,
        usage,
        comments: Attached::new(comments, program, source),
        names,
        specialisations,
        stack,
        frames,
        runtime,
        is_reachable,
        imports,
        globals,
        sees_minus_zero,
    };
    emitter.choose_specialisations().map_err(Error::Internal)?;

    // The entry comes last, since it depends on what the functions have needed.
    let mut text = emitter.definitions().map_err(Error::Internal)?;
    let entry = match &options.library {
        Some(prefix) => emitter.library(prefix).map_err(Error::Refused)?,
        None => emitter.main(),
    };
    emitter
        .require_distinct_symbols(&entry.symbols)
        .map_err(Error::Refused)?;
    text += &entry.c;
    if let Some(frames) = &emitter.frames
        && emitter.runtime.is_needed("chalk_site_text")
    {
        text += &frames.site_texts(source);
    }

    let (c, runtime) = emitter.files(&text).map_err(Error::Internal)?;
    Ok(Output {
        c,
        runtime,
        header: entry.header,
        imports: emitter
            .imports
            .iter()
            .map(|function| emitter.foreign_prototype(function))
            .collect(),
        needs_maths: emitter.needs_maths(),
        longest_text: emitter.usage.longest_text,
        stack_bytes: emitter
            .stack
            .sizes
            .wanted(emitter.runtime.is_needed("chalk_stack_is_full")),
        frames: emitter.frames.filter(|frames| frames.site_count() > 0),
    })
}

impl Emitter<'_> {
    fn needs_maths(&self) -> bool {
        self.runtime.is_needed("CHALK_MATHS")
    }

    /// Where an operation stands in the source, as the runtime takes it.
    fn at(&self, function: FunctionId, span: Span) -> String {
        let Some(frames) = &self.frames else {
            return self.position(span);
        };
        let (site, frame) = (frames.new_site(function, span), frames.of(function));
        format!("{}({site}, {frame})", self.runtime.need("CHALK_AT"))
    }

    /// The same where no frames are kept, as in a library.
    fn position(&self, span: Span) -> String {
        let Position { line, column } = self.source.position(span.start());
        format!("{}({line}, {column})", self.runtime.need("CHALK_AT"))
    }

    /// What says where the next line comes from: a whole line for a debugger, a mark, or nothing.
    fn line_directive(&self, span: Span) -> String {
        if self.options.marks_origins {
            return origins::mark(span);
        }
        if !self.options.for_debugger {
            return String::new();
        }
        let line = self.source.line_number(span);
        format!(
            "#line {line} {}\n",
            literal::string(self.source.name.as_bytes())
        )
    }
}
