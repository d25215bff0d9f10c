//! The intermediate representation: typed, structured, with every name resolved to a slot.
//! The interpreter runs it as the checker leaves it; the passes refine it for the C emitter.

pub mod calls;
mod exits;
mod expr;
mod facts;
mod op;
pub mod print;
mod types;
pub mod verify;
pub mod walk;

pub use exits::{exits, statement_exits};
pub use expr::{Const, Expr, ExprKind};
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

impl Variable {
    pub fn new(name: &str, ty: Type) -> Variable {
        Variable {
            name: name.to_owned(),
            ty,
            constant: None,
            borrowed: false,
        }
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
        Function {
            name: name.to_owned(),
            span,
            parameters: 0,
            locals,
            result,
            body,
            linkage: Linkage::Private,
        }
    }

    pub fn parameters(&self) -> &[Variable] {
        &self.locals[..self.parameters]
    }

    /// Whether C code can call it, or it C code, with nothing but numbers, booleans and strings.
    pub fn has_plain_signature(&self) -> bool {
        self.result.is_plain()
            && self
                .parameters()
                .iter()
                .all(|parameter| parameter.ty.is_plain())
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
        Place {
            var,
            fields: Vec::new(),
        }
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
        Stmt {
            span: value.span,
            kind: StmtKind::Assign(place.into(), value),
        }
    }

    pub fn run(effect: Expr) -> Stmt {
        Stmt {
            span: effect.span,
            kind: StmtKind::Do(effect),
        }
    }

    pub fn when(condition: Expr, then: Block) -> Stmt {
        Stmt {
            span: condition.span,
            kind: StmtKind::If(vec![(condition, then)], Block::new()),
        }
    }
}
