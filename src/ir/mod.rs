//! The intermediate representation: typed, structured, with every name resolved to a slot.
//! The interpreter runs it as the checker leaves it; the passes refine it for the C emitter.

pub mod calls;
mod exits;
mod facts;
mod op;
pub mod print;
mod types;
pub mod verify;
pub mod walk;

use std::rc::Rc;

pub use exits::{exits, statement_exits};
pub use facts::Facts;
pub use op::*;
pub use types::*;

use crate::source::Span;

pub type FunctionId = usize;
pub type Block = Vec<Stmt>;

#[derive(Clone, Debug)]
pub struct Program {
    pub records: Vec<Record>,
    pub globals: Vec<Variable>,
    pub functions: Vec<Function>,
    /// The top-level statements.
    pub entry: FunctionId,
    /// Gives globals their first values, before anything else runs. A pass adds it where it is needed.
    pub setup: Option<FunctionId>,
    /// Foreign code may call any exported function at any time, even before the entry.
    pub is_library: bool,
    /// How false and true print.
    pub truth: [&'static str; 2],
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// Empty for a temporary.
    pub name: String,
    pub ty: Type,
    /// For a global: the one value it ever has.
    pub constant: Option<Const>,
    /// For a local: something else keeps its value alive, so it holds no reference of its own.
    pub borrowed: bool,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub span: Span,
    /// How many of the first locals are parameters.
    pub parameters: usize,
    pub locals: Vec<Variable>,
    pub result: Type,
    pub body: Block,
    pub linkage: Linkage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    Private,
    /// Callable from C.
    Exported,
    /// Written in C; its body here is empty.
    Imported,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Var {
    Local(usize),
    Global(usize),
}

/// A variable, or a field inside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub var: Var,
    pub fields: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Assign(Place, Expr),
    /// Evaluates an expression for its effect.
    Do(Expr),
    /// Runs the first arm whose condition holds, or else the last block.
    If(Vec<(Expr, Block)>, Block),
    Loop(Box<Loop>),
    /// A block that `Break` leaves and `Continue` does not notice.
    Breakable(Block),
    Break,
    Continue,
    Return(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Loop {
    pub condition: Expr,
    /// False when the first pass runs without a test.
    pub tests_first: bool,
    pub body: Block,
    /// Runs after the body, and after `Continue`.
    pub step: Block,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    /// Where a run-time error is reported.
    pub span: Span,
    /// Lets an analysis keep notes on expressions in a table: see [`Function::number_expressions`].
    pub id: u32,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Const(Const),
    Var(Var),
    /// Operands are evaluated left to right, and all of them unless the operation [is lazy](Op::is_lazy).
    Apply(Op, Vec<Expr>),
    /// Runs some assignments and stores, then gives a value.
    After(Block, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Const {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    String(Rc<Vec<u8>>),
}

impl Variable {
    pub fn new(name: &str, ty: Type) -> Variable {
        Variable { name: name.to_owned(), ty, constant: None, borrowed: false }
    }

    pub fn is_temporary(&self) -> bool {
        self.name.is_empty()
    }
}

/// Adds a temporary to the locals of a function.
pub fn temporary(locals: &mut Vec<Variable>, ty: Type) -> Var {
    locals.push(Variable::new("", ty));
    Var::Local(locals.len() - 1)
}

impl Function {
    pub fn new(name: &str, span: Span, result: Type) -> Function {
        let (locals, body) = (Vec::new(), Block::new());
        Function { name: name.to_owned(), span, parameters: 0, locals, result, body, linkage: Linkage::Private }
    }

    pub fn parameters(&self) -> &[Variable] {
        &self.locals[..self.parameters]
    }

    /// Whether C code can call it, or it C code, with nothing but numbers, booleans and strings.
    pub fn has_plain_signature(&self) -> bool {
        self.result.is_plain() && self.parameters().iter().all(|parameter| parameter.ty.is_plain())
    }

    /// Gives every expression a different `id`, from 0. Returns how many there are.
    pub fn number_expressions(&mut self) -> usize {
        let mut count = 0;
        walk::expressions_mut(&mut self.body, &mut |expr| {
            expr.id = count;
            count += 1;
        });
        count as usize
    }
}

impl Program {
    /// Where the first expression that passes the test stands.
    pub fn find(&self, test: impl Fn(&Expr) -> bool) -> Option<Span> {
        let mut first: Option<Span> = None;
        for function in &self.functions {
            walk::expressions(&function.body, &mut |expr| {
                if test(expr) {
                    first = Some(first.map_or(expr.span, |first| first.min(expr.span)));
                }
            });
        }
        first
    }

    pub fn variable<'a>(&'a self, function: &'a Function, var: Var) -> &'a Variable {
        match var {
            Var::Local(index) => &function.locals[index],
            Var::Global(index) => &self.globals[index],
        }
    }
}

impl From<Var> for Place {
    fn from(var: Var) -> Place {
        Place { var, fields: Vec::new() }
    }
}

impl Place {
    /// The local that assigning to this place replaces whole.
    pub fn whole_local(&self) -> Option<usize> {
        match self.var {
            Var::Local(index) if self.fields.is_empty() => Some(index),
            _ => None,
        }
    }
}

impl Stmt {
    pub fn new(kind: StmtKind, span: Span) -> Stmt {
        Stmt { kind, span }
    }

    pub fn assign(place: impl Into<Place>, value: Expr) -> Stmt {
        Stmt { span: value.span, kind: StmtKind::Assign(place.into(), value) }
    }

    pub fn run(effect: Expr) -> Stmt {
        Stmt { span: effect.span, kind: StmtKind::Do(effect) }
    }

    pub fn when(condition: Expr, then: Block) -> Stmt {
        Stmt { span: condition.span, kind: StmtKind::If(vec![(condition, then)], Block::new()) }
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Expr {
        Expr { kind, ty, span, id: 0 }
    }

    pub fn apply(op: Op, operands: impl Into<Vec<Expr>>, ty: Type, span: Span) -> Expr {
        Expr::new(ExprKind::Apply(op, operands.into()), ty, span)
    }

    pub fn var(var: Var, ty: Type, span: Span) -> Expr {
        Expr::new(ExprKind::Var(var), ty, span)
    }

    pub fn boolean(value: bool, span: Span) -> Expr {
        Expr::new(ExprKind::Const(Const::Bool(value)), Type::Bool, span)
    }

    /// A whole number of any numeric type.
    pub fn number(value: i64, ty: Type, span: Span) -> Expr {
        let constant = if ty == Type::Float { Const::Float(value as f64) } else { Const::Int(value) };
        Expr::new(ExprKind::Const(constant), ty, span)
    }

    pub fn string(text: impl Into<Vec<u8>>, span: Span) -> Expr {
        Expr::new(ExprKind::Const(Const::String(Rc::new(text.into()))), Type::String, span)
    }

    pub fn null(span: Span) -> Expr {
        Expr::new(ExprKind::Const(Const::Null), Type::Dynamic, span)
    }

    pub fn compare(comparison: Comparison, left: Expr, right: Expr, span: Span) -> Expr {
        Expr::apply(Op::Compare(comparison), [left, right], Type::Bool, span)
    }

    /// What a variable of this type holds before anything is assigned to it.
    pub fn zero(ty: Type, records: &[Record], span: Span) -> Expr {
        match ty {
            Type::Bool => Expr::boolean(false, span),
            Type::I32 | Type::I64 | Type::Float => Expr::number(0, ty, span),
            Type::String => Expr::string("", span),
            Type::List(_) => Expr::apply(Op::NewList, [], ty, span),
            Type::Record(id) => {
                let fields = records[id as usize].fields.iter().map(|field| Expr::zero(field.ty, records, span));
                Expr::apply(Op::NewRecord, fields.collect::<Vec<Expr>>(), ty, span)
            }
            Type::Dynamic | Type::Void => Expr::null(span),
        }
    }

    pub fn after(statements: Block, value: Expr) -> Expr {
        let (ty, span) = (value.ty, value.span);
        if statements.is_empty() { value } else { Expr::new(ExprKind::After(statements, Box::new(value)), ty, span) }
    }

    /// Applies an operation to this one operand.
    pub fn then(self, op: Op, ty: Type) -> Expr {
        let span = self.span;
        Expr::apply(op, [self], ty, span)
    }

    pub fn converted(self, ty: Type) -> Expr {
        if self.ty == ty { self } else { self.then(Op::Convert, ty) }
    }

    pub fn negated(mut self) -> Expr {
        match &mut self.kind {
            ExprKind::Apply(Op::Not, operands) => operands[0].take(),
            ExprKind::Const(Const::Bool(value)) => Expr::boolean(!*value, self.span),
            _ => self.then(Op::Not, Type::Bool),
        }
    }

    /// Moves the expression out of a tree that is being rebuilt.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::null(self.span))
    }

    pub fn op(&self) -> Option<Op> {
        if let ExprKind::Apply(op, _) = self.kind { Some(op) } else { None }
    }

    pub fn operands(&self) -> &[Expr] {
        if let ExprKind::Apply(_, operands) = &self.kind { operands } else { &[] }
    }

    pub fn operands_mut(&mut self) -> &mut [Expr] {
        if let ExprKind::Apply(_, operands) = &mut self.kind { operands } else { &mut [] }
    }

    pub fn constant(&self) -> Option<&Const> {
        if let ExprKind::Const(constant) = &self.kind { Some(constant) } else { None }
    }

    pub fn is_true(&self) -> bool {
        self.constant() == Some(&Const::Bool(true))
    }

    pub fn local(&self) -> Option<usize> {
        if let ExprKind::Var(Var::Local(index)) = self.kind { Some(index) } else { None }
    }

    /// The operand inside any conversions.
    pub fn unconverted(&self) -> &Expr {
        if self.op() == Some(Op::Convert) { self.operands()[0].unconverted() } else { self }
    }

    /// Whether this is a new list of several constants, which can be copied from a table.
    pub fn is_table(&self) -> bool {
        let is_constant = |element: &Expr| element.unconverted().constant().is_some();
        self.op() == Some(Op::NewList) && self.operands().len() > 8 && self.operands().iter().all(is_constant)
    }

    /// The place that this expression reads, if it is a variable or a field of one.
    pub fn place(&self) -> Option<Place> {
        match &self.kind {
            ExprKind::Var(var) => Some(Place::from(*var)),
            ExprKind::Apply(Op::Field(field), operands) => {
                let mut place = operands[0].place()?;
                place.fields.push(*field as usize);
                Some(place)
            }
            _ => None,
        }
    }

    /// Whether two expressions are written alike.
    pub fn same_as(&self, other: &Expr) -> bool {
        match (&self.kind, &other.kind) {
            (ExprKind::Const(one), ExprKind::Const(another)) => one == another,
            (ExprKind::Var(one), ExprKind::Var(another)) => one == another,
            (ExprKind::Apply(op, these), ExprKind::Apply(other_op, those)) => {
                op == other_op && these.len() == those.len() && these.iter().zip(those).all(|(a, b)| a.same_as(b))
            }
            _ => false,
        }
    }
}
