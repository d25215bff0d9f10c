//! The emitter: IR that has been through all the passes, to one self-contained C99 file.

mod expression;
mod function;
mod library;
mod literal;
mod names;
mod operation;
mod placement;
mod runtime;
mod stack;
mod statics;

use askama::Template;

use crate::ir::{Const, Linkage, Op, Program, Type, Var, walk};
use crate::limits;
use crate::source::{Source, Span};
use names::Names;
use runtime::Runtime;
use stack::StackPlan;
use statics::Statics;

/// What the C runs on, which decides the port and the start-up code in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Platform {
    /// Anything with a C library.
    #[default]
    Hosted,
    /// Cortex-M or RISC-V, with input and output through a debugger.
    Semihosted,
    Avr,
}

impl Platform {
    pub fn is_bare_metal(self) -> bool {
        self != Platform::Hosted
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub platform: Platform,
    /// Adds `#line` directives.
    pub for_debugger: bool,
    /// Makes a library, whose names start with this.
    pub library: Option<String>,
    /// Another file may define the port functions.
    pub has_own_port: bool,
    /// Makes an image for one run in an emulator, with these arguments built in, since a chip has no command line.
    pub emulated_with: Option<Vec<Vec<u8>>>,
}

pub struct Output {
    pub c: String,
    /// For a library.
    pub header: Option<String>,
    /// The longest constant text, which is the least that the program can take in flash.
    pub longest_text: usize,
}

#[derive(Template)]
#[template(path = "file.c")]
struct File {
    title: String,
    for_debugger: bool,
    uses_floats: bool,
    runtime: String,
    program: String,
}

#[derive(Template)]
#[template(path = "program.c")]
struct ProgramText {
    records: Vec<Record>,
    /// Groups of declarations, with an empty line between them.
    declarations: Vec<Vec<String>>,
    functions: Vec<String>,
    leave_source: Option<&'static str>,
    entry: String,
}

#[derive(Template)]
#[template(path = "record.c")]
struct Record {
    name: String,
    fields: Vec<String>,
    /// The name of each field that holds references, and the suffix of the functions that count them.
    counted: Vec<(String, String)>,
}

#[derive(Template)]
#[template(path = "main.c")]
struct Main<'a> {
    is_bare_metal: bool,
    /// Present if the program looks at its arguments: those that are built in.
    arguments: Option<Vec<String>>,
    checks_stack_first: bool,
    needs_large_stack: bool,
    setup: Option<&'a str>,
    entry: &'a str,
    releases: Vec<String>,
}

struct Emitter<'a> {
    program: &'a Program,
    source: &'a Source,
    options: &'a Options,
    names: Names,
    stack: StackPlan,
    /// The slots of the globals that are still mentioned.
    globals: Vec<usize>,
}

pub fn emit(program: &Program, source: &Source, options: &Options) -> Output {
    let mut is_mentioned = vec![false; program.globals.len()];
    let (mut uses_floats, mut uses_arguments, mut longest_text) = (false, false, 0);
    for function in &program.functions {
        walk::nodes(&function.body, &mut |node| {
            if let Some(Var::Global(slot)) = node.var() {
                is_mentioned[slot] = true;
            }
            if let walk::Node::Expr(expr) = node {
                uses_floats |= expr.ty == Type::Float;
                uses_arguments |= expr.op() == Some(Op::Arguments);
                if let Some(Const::String(text)) = expr.constant() {
                    longest_text = longest_text.max(text.len());
                }
            }
        });
    }
    let globals = (0..is_mentioned.len())
        .filter(|&slot| is_mentioned[slot])
        .collect();
    let (names, stack) = (
        Names::new(program),
        StackPlan::new(program, options.platform),
    );
    let emitter = Emitter {
        program,
        source,
        options,
        names,
        stack,
        globals,
    };
    let (entry, header) = match &options.library {
        Some(prefix) => {
            let (wrappers, header) = emitter.library(prefix);
            (wrappers, Some(header))
        }
        None => (emitter.main(uses_arguments), None),
    };
    let text = emitter.program_text(entry);

    let file = File {
        title: literal::comment(&source.name),
        for_debugger: options.for_debugger,
        uses_floats,
        runtime: emitter.runtime().needed_by(&text),
        program: text,
    };
    Output {
        c: file.to_string(),
        header,
        longest_text,
    }
}

impl Emitter<'_> {
    fn runtime(&self) -> Runtime {
        let mut runtime = Runtime::new(self.options);
        let text = |text: &str| {
            literal::string(&text.as_bytes()[text.len().saturating_sub(literal::LONGEST_STRING)..])
        };
        runtime.define("CHALK_SOURCE", text(&self.source.name));
        runtime.define("CHALK_FALSE_TEXT", text(self.program.truth[0]));
        runtime.define("CHALK_TRUE_TEXT", text(self.program.truth[1]));
        runtime.define("CHALK_CALL_DEPTH", limits::CALL_DEPTH);
        runtime.define("CHALK_LIST_DEPTH", limits::LIST_DEPTH);
        runtime.define("CHALK_FRAME_BYTES", self.stack.frame_bytes);
        runtime.define("CHALK_STACK_MARGIN", self.stack.margin);
        runtime
    }

    fn program_text(&self, entry: String) -> String {
        let program = self.program;
        let is_top_level = |id: &usize| *id == program.entry || Some(*id) == program.setup;
        let (top_level, others): (Vec<usize>, Vec<usize>) =
            (0..program.functions.len()).partition(is_top_level);
        let mut statics = Statics::default();
        let defined = others
            .iter()
            .chain(&top_level)
            .filter(|&&id| program.functions[id].linkage != Linkage::Imported);
        let functions = defined
            .map(|&id| self.function(id, &mut statics).to_string())
            .collect();
        let globals = self.globals.iter().map(|&slot| {
            let global = &program.globals[slot];
            let declaration = self.names.declaration(global.ty, &self.names.globals[slot]);
            match &global.constant {
                Some(value) => format!(
                    "static const {declaration} = {}",
                    expression::plain_constant(value, global.ty)
                ),
                None => format!("static {declaration}"),
            }
        });
        let prototypes = others.iter().map(|&id| self.signature(id)).collect();
        let mut declarations = vec![statics.declarations, globals.collect(), prototypes];
        declarations.retain(|group| !group.is_empty());
        ProgramText {
            records: (0..program.records.len())
                .map(|id| self.record(id))
                .collect(),
            declarations,
            functions,
            leave_source: self.options.for_debugger.then_some("#line 1 \"<chalkc>\""),
            entry,
        }
        .to_string()
    }

    fn record(&self, id: usize) -> Record {
        let fields = || {
            self.program.records[id]
                .fields
                .iter()
                .zip(&self.names.fields[id])
        };
        let counted = fields().filter(|(field, _)| field.ty.is_counted(&self.program.records));
        Record {
            name: self.names.records[id].clone(),
            fields: fields()
                .map(|(field, name)| self.names.declaration(field.ty, name))
                .collect(),
            counted: counted
                .map(|(field, name)| (name.clone(), self.names.suffix(field.ty).to_owned()))
                .collect(),
        }
    }

    fn main(&self, uses_arguments: bool) -> String {
        let program = self.program;
        let is_bare_metal = self.options.platform.is_bare_metal();
        let built_in = self
            .options
            .emulated_with
            .iter()
            .flatten()
            .map(|argument| literal::string(argument));
        let counted = self
            .globals
            .iter()
            .filter(|&&slot| program.globals[slot].ty.is_counted(&program.records));
        let release = |&slot: &usize| {
            format!(
                "chalk_release_{}({})",
                self.names.suffix(program.globals[slot].ty),
                self.names.globals[slot]
            )
        };
        Main {
            is_bare_metal,
            arguments: uses_arguments.then(|| built_in.collect()),
            checks_stack_first: self.stack.from_entry > 512,
            needs_large_stack: self.stack.needs_large_stack(program.entry),
            setup: program
                .setup
                .map(|setup| self.names.functions[setup].as_str()),
            entry: &self.names.functions[program.entry],
            releases: counted.filter(|_| !is_bare_metal).map(release).collect(),
        }
        .to_string()
    }

    /// Where an operation stands in the source, as the runtime takes it.
    fn at(&self, span: Span) -> String {
        let position = self.source.position(span.start());
        format!("CHALK_AT({}, {})", position.line, position.column)
    }

    /// A whole line that tells a debugger where the next one comes from, or nothing.
    fn line_directive(&self, span: Span) -> String {
        if !self.options.for_debugger {
            return String::new();
        }
        format!(
            "#line {} {}\n",
            self.source.position(span.start()).line,
            literal::string(self.source.name.as_bytes())
        )
    }
}
