//! The checker: resolves names, checks types, warns, and lowers the syntax tree to the IR.
//!
//! It goes on after an error, so that one run reports them all. What an error leaves unknown is
//! `None`, and nothing is said about an expression with an unknown part, so one mistake makes one
//! message.

mod arguments;
mod assignment;
mod call;
mod collection_hints;
mod control;
mod defaults;
mod definite_assignment;
mod dynamic;
mod entry;
mod enumeration;
mod expression;
mod function;
mod library;
mod operator;
mod pieces;
mod record;
mod scope;
mod statement;
mod switch;
pub mod symbols;
mod text;
mod types;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::calls::CallGraph;
use crate::ast::{self, Rules};
use crate::diagnostic::Diagnostic;
use crate::ir::{self, CallKind, FunctionId, Type, Var};
use crate::source::{Source, Span};
use symbols::Symbols;

const TOP_LEVEL: FunctionId = FunctionId::from_raw_unchecked(0);

pub struct Checked {
    /// Absent if there is an error.
    pub program: Option<ir::Program>,
    pub diagnostics: Vec<Diagnostic>,
    pub symbols: Symbols,
}

pub fn check(tree: &ast::Program, rules: &Rules, source: &Source, is_library: bool) -> Checked {
    let top_level = ir::Function {
        is_written: true,
        ..ir::Function::new("program", Span::default(), Type::Void)
    };
    let mut checker = Checker {
        rules,
        source,
        program: ir::Program {
            records: ir::Records::new(),
            inner_types: ir::IndexVec::new(),
            paths: ir::IndexVec::new(),
            globals: ir::IndexVec::new(),
            functions: ir::index_vec![top_level],
            entry: TOP_LEVEL,
            setup: None,
            is_library,
            left_out: Vec::new(),
            is_dynamic: rules.is_dynamic(),
            may_form_cycles: false,
            number_type: types::number_type(rules),
            truth: rules.words.truth,
        },
        diagnostics: Vec::new(),
        symbols: Symbols::default(),
        scopes: vec![scope::Scope::default()],
        functions: function::Functions::default(),
        records: record::Records::default(),
        inner_ids: FxHashMap::default(),
        text_functions: FxHashMap::default(),
        unwritten: FxHashSet::default(),
        stand_ins: Vec::new(),
        body: Body::of(TOP_LEVEL),
    };
    checker.top_level(tree);
    let Checker {
        mut program,
        mut diagnostics,
        symbols,
        records,
        ..
    } = checker;
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics
            .extend(defaults::inline_in_recursions(&mut program, records.copied_operations).err());
    }
    let is_valid = !diagnostics.iter().any(Diagnostic::is_error);
    Checked {
        program: is_valid.then(|| finished(program)),
        diagnostics,
        symbols,
    }
}

/// Adds what can only be known of a whole program without errors.
fn finished(mut program: ir::Program) -> ir::Program {
    classify_calls(&mut program);
    if program.is_dynamic {
        definite_assignment::check_reads(&mut program);
    }
    for function in &mut program.functions {
        ir::ledger::open(function);
    }
    program
}

/// Marks the calls that can lead back to their caller. Every back end counts exactly these, so a
/// runaway recursion stops at the same call in all of them. Also marks those that give text to C.
fn classify_calls(program: &mut ir::Program) {
    let component = CallGraph::new(program).component_numbers();
    let is_in_c = |function: &ir::Function| function.linkage == ir::Linkage::Imported;
    let is_in_c: ir::IndexVec<FunctionId, bool> = program.functions.iter().map(is_in_c).collect();
    for (caller, function) in program.functions.iter_mut_enumerated() {
        ir::walk::expressions_mut(&mut function.body, &mut |expr| {
            let ir::ExprKind::Apply(ir::Op::Call { function, kind }, arguments) = &mut expr.kind
            else {
                return;
            };
            if component[*function] == component[caller] {
                *kind = CallKind::Recursive;
            } else if is_in_c[*function] && arguments.iter().any(|it| it.ty == Type::String) {
                *kind = CallKind::WithTextForC;
            }
        });
    }
}

struct Checker<'a> {
    rules: &'a Rules,
    source: &'a Source,
    program: ir::Program,
    diagnostics: Vec<Diagnostic>,
    symbols: Symbols,
    /// From the top level inwards.
    scopes: Vec<scope::Scope>,
    functions: function::Functions,
    records: record::Records,
    /// Where each of the program's inner types stands.
    inner_ids: FxHashMap<Type, ir::InnerId>,
    /// Those that have been needed so far.
    text_functions: FxHashMap<(Type, text::Style), FunctionId>,
    /// The definitions of variables that were declared without a value and have not been written
    /// since.
    unwritten: FxHashSet<usize>,
    /// For each piece so far of the long expression that is being checked.
    stand_ins: Vec<Option<ir::Expr>>,
    body: Body,
}

/// The function whose statements are being checked.
struct Body {
    id: FunctionId,
    /// Its entry among the symbols; absent at the top level.
    definition: Option<usize>,
    /// Absent if its result type has an error.
    result: Option<Type>,
    loops: usize,
    switches: usize,
    in_initial_value: bool,
    /// Names that have been reported as unknown already.
    unknown: FxHashSet<String>,
    /// The names of blocks that have ended, with where each was declared.
    ended: FxHashMap<String, Span>,
    /// The last `for` whose body is a lone `;`, if there has been one.
    empty_loop: Option<Span>,
}

impl Body {
    fn of(id: FunctionId) -> Body {
        Body {
            id,
            definition: None,
            result: None,
            loops: 0,
            switches: 0,
            in_initial_value: false,
            unknown: FxHashSet::default(),
            ended: FxHashMap::default(),
            empty_loop: None,
        }
    }

    /// The `;` that has ended the loop in whose head something was declared.
    fn emptied_loop(&self, declared: Span) -> Option<Span> {
        let whole = self.empty_loop?;
        let is_inside = whole.range().contains(&declared.start());
        is_inside.then(|| whole.last_byte())
    }
}

impl Checker<'_> {
    fn report<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn error<T>(&mut self, span: Span, title: impl AsRef<str>) -> Option<T> {
        self.report(Diagnostic::error(span, title))
    }

    fn locals(&mut self) -> &mut ir::Locals {
        &mut self.program.functions[self.body.id].locals
    }

    fn type_of(&self, var: Var) -> Type {
        self.program
            .variable(&self.program.functions[self.body.id], var)
            .ty
    }

    /// Evaluates `value` once, at the end of `out`, and gives an expression that reads the result.
    fn spill(&mut self, value: ir::Expr, out: &mut ir::Block) -> ir::Expr {
        ir::spill(value, self.locals(), out)
    }
}

/// [`classify_calls`] gives it its true kind at the end.
fn call_of(function: FunctionId) -> ir::Op {
    let kind = CallKind::Plain;
    ir::Op::Call { function, kind }
}

/// Like collecting into an `Option`, but it goes through all the items, so that each can report its
/// errors.
fn collect_all<T>(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    items.collect::<Vec<Option<T>>>().into_iter().collect()
}
