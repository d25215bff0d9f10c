//! The checker: resolves names, checks types, warns, and lowers the syntax tree to the IR.
//!
//! It goes on after an error, so that one run reports them all. What an error leaves unknown is `None`, and
//! nothing is said about an expression with an unknown part, so one mistake makes one message.

mod assigned;
mod assignment;
mod call;
mod control;
mod dynamic;
mod expression;
mod function;
mod operator;
mod record;
mod scope;
mod statement;
pub mod symbols;
mod types;

use rustc_hash::FxHashSet;

use crate::ast::{self, Rules};
use crate::diagnostic::Diagnostic;
use crate::ir::{self, FunctionId, Type, Var};
use crate::source::{Source, Span};
use symbols::Symbols;

pub struct Checked {
    /// Absent if there is an error.
    pub program: Option<ir::Program>,
    pub diagnostics: Vec<Diagnostic>,
    pub symbols: Symbols,
}

pub fn check(tree: &ast::Program, rules: &Rules, source: &Source, is_library: bool) -> Checked {
    let top_level = ir::Function::new("program", Span::default(), Type::Void);
    let mut checker = Checker {
        rules,
        source,
        program: ir::Program {
            records: Vec::new(),
            globals: Vec::new(),
            functions: vec![top_level],
            entry: 0,
            setup: None,
            is_library,
            truth: rules.words.truth,
        },
        diagnostics: Vec::new(),
        symbols: Symbols::default(),
        scopes: vec![scope::Scope::default()],
        functions: function::Functions::default(),
        records: record::Records::default(),
        unwritten: FxHashSet::default(),
        body: Body::default(),
    };
    checker.top_level(tree);
    let Checker {
        mut program,
        diagnostics,
        symbols,
        ..
    } = checker;
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Checked {
            program: None,
            diagnostics,
            symbols,
        };
    }
    ir::calls::mark_recursion(&mut program);
    if rules.is_dynamic() {
        assigned::guard_reads(&mut program);
    }
    Checked {
        program: Some(program),
        diagnostics,
        symbols,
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
    /// The definitions of variables that were declared without a value and have not been written since.
    unwritten: FxHashSet<usize>,
    body: Body,
}

/// The function whose statements are being checked.
#[derive(Default)]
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
}

impl Checker<'_> {
    fn report<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn error<T>(&mut self, span: Span, title: impl AsRef<str>) -> Option<T> {
        self.report(Diagnostic::error(span, title))
    }

    fn locals(&mut self) -> &mut Vec<ir::Variable> {
        &mut self.program.functions[self.body.id].locals
    }

    fn type_of(&self, var: Var) -> Type {
        self.program
            .variable(&self.program.functions[self.body.id], var)
            .ty
    }

    /// Evaluates `value` once, at the end of `out`, and gives an expression that reads the result.
    fn keep(&mut self, value: ir::Expr, out: &mut ir::Block) -> ir::Expr {
        let kept = ir::Expr::var(ir::temporary(self.locals(), value.ty), value.ty, value.span);
        out.extend(kept.place().map(|place| ir::Stmt::assign(place, value)));
        kept
    }
}

/// Like collecting into an `Option`, but it goes through all the items, so that each can report its errors.
fn all<T>(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    items.collect::<Vec<Option<T>>>().into_iter().collect()
}
