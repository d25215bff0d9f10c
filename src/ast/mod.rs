//! One syntax tree for every language. It records what was written; [`Rules`] says what it means.

mod phrases;
pub mod pieces;
pub mod print;
mod rules;

pub use phrases::Phrases;
pub use rules::{Entry, Numbers, Rules, Scoping, TopLevel, Words};

use crate::source::Span;

/// A file: its top-level statements and functions, in order.
pub type Program = Vec<Stmt>;
pub type Block = Vec<Stmt>;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Number,
    Boolean,
    String,
    Nothing,
    List(Box<Type>),
    /// Of its keys, and of its values.
    Map(Box<[Type; 2]>),
    Record(String),
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    /// Absent, like the types of the parameters, in a dynamically typed language.
    pub result: Option<Type>,
    pub parameters: Vec<Parameter>,
    /// Absent when the function is written in C.
    pub body: Option<Block>,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub ty: Option<Type>,
    pub name: Name,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub ty: Type,
    pub variables: Vec<(Name, Option<Expr>)>,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Absent in the default case.
    pub label: Option<Expr>,
    pub body: Block,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Function(Function),
    Declare(Declaration),
    Record {
        name: Name,
        fields: Vec<Declaration>,
    },
    Enumeration {
        name: Name,
        members: Vec<Name>,
    },
    Global(Vec<Name>),
    /// `target = value`, or with an operator `target += value`.
    Assign {
        target: Expr,
        operator: Option<Operator>,
        value: Expr,
    },
    Expression(Expr),
    Print {
        value: Expr,
        line_end: bool,
    },
    Read(Expr),
    Block(Block),
    /// `ternary` marks the spelling `condition ? one : other`.
    If {
        arms: Vec<(Expr, Block)>,
        otherwise: Block,
        ternary: bool,
    },
    Switch {
        subject: Expr,
        cases: Vec<Case>,
    },
    While {
        condition: Expr,
        body: Block,
    },
    DoWhile {
        body: Block,
        condition: Expr,
    },
    For {
        start: Block,
        condition: Option<Expr>,
        step: Block,
        body: Block,
    },
    Range {
        counter: Name,
        from: Expr,
        to: Expr,
        body: Block,
    },
    Break,
    Continue,
    Return(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// The digits as written: their range depends on the language and on a minus sign in front.
    Number(String),
    String(String),
    Boolean(bool),
    Null,
    Name(String),
    /// An expression in round brackets.
    Group(Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// `x++` or `x--`.
    Step(Operator, Box<Expr>),
    Conditional(Box<[Expr; 3]>),
    Call(Name, Vec<Expr>),
    Index {
        target: Box<Expr>,
        index: Box<Expr>,
        bracket: Span,
    },
    Field(Box<Expr>, Name),
    /// The elements of a list or the fields of a record. Without an `element` type, the context
    /// decides which.
    Aggregate {
        values: Vec<Expr>,
        element: Option<Box<Type>>,
    },
    /// A long expression, cut into [`pieces`]. The last is the root.
    Pieces(Vec<Expr>),
    /// An earlier piece of the nearest `Pieces`.
    Piece(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Plus,
    Not,
}

/// A binary operator and where it stands, which is where its run-time errors are reported.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub op: BinaryOp,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

impl BinaryOp {
    pub fn is_ordering(self) -> bool {
        use BinaryOp::*;
        matches!(self, Less | LessEqual | Greater | GreaterEqual)
    }

    pub fn is_logical(self) -> bool {
        matches!(self, BinaryOp::And | BinaryOp::Or)
    }

    pub fn is_comparison(self) -> bool {
        self.is_ordering() || matches!(self, BinaryOp::Equal | BinaryOp::NotEqual)
    }
}

impl Declaration {
    fn values(&self) -> impl Iterator<Item = &Expr> {
        self.variables.iter().flat_map(|(_, value)| value)
    }
}

impl Name {
    pub fn new(text: &str, span: Span) -> Name {
        let text = text.to_owned();
        Name { text, span }
    }

    pub fn to_expr(&self) -> Expr {
        Expr::new(ExprKind::Name(self.text.clone()), self.span)
    }
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Expr {
        Expr { kind, span }
    }

    pub fn binary(operator: Operator, left: Expr, right: Expr) -> Expr {
        Expr {
            span: left.span.to(right.span),
            kind: ExprKind::Binary(operator, Box::new(left), Box::new(right)),
        }
    }

    pub fn unary(op: UnaryOp, span: Span, operand: Expr) -> Expr {
        Expr {
            span: span.to(operand.span),
            kind: ExprKind::Unary(op, Box::new(operand)),
        }
    }

    pub fn step(operator: Operator, target: Expr) -> Expr {
        Expr {
            span: target.span.to(operator.span),
            kind: ExprKind::Step(operator, Box::new(target)),
        }
    }

    pub fn is_number_or_string(&self) -> bool {
        matches!(self.kind, ExprKind::Number(_) | ExprKind::String(_))
    }

    /// The outermost operation, whether or not the expression comes in pieces.
    pub fn root(&self) -> &ExprKind {
        match &self.kind {
            ExprKind::Pieces(pieces) if let Some(last) = pieces.last() => &last.kind,
            kind => kind,
        }
    }

    pub fn children(&self) -> Vec<&Expr> {
        use ExprKind::*;
        match &self.kind {
            Number(_) | String(_) | Boolean(_) | Null | Name(_) | Piece(_) => Vec::new(),
            Group(inner) | Unary(_, inner) | Step(_, inner) | Field(inner, _) => vec![inner],
            Binary(_, left, right) => vec![left, right],
            Index { target, index, .. } => vec![target, index],
            Conditional(parts) => parts.iter().collect(),
            Call(_, values) | Aggregate { values, .. } | Pieces(values) => values.iter().collect(),
        }
    }
}

impl StmtKind {
    pub fn assign(target: Expr, value: Expr) -> StmtKind {
        StmtKind::Assign {
            target,
            operator: None,
            value,
        }
    }

    pub fn is_bodiless_function(&self) -> bool {
        matches!(self, StmtKind::Function(function) if function.body.is_none())
    }

    /// The expressions directly inside this statement.
    pub fn expressions(&self) -> Vec<&Expr> {
        use StmtKind::*;
        match self {
            Declare(declaration) => declaration.values().collect(),
            Record { fields, .. } => fields.iter().flat_map(Declaration::values).collect(),
            Assign { target, value, .. } => vec![target, value],
            Range { from, to, .. } => vec![from, to],
            Expression(value) | Print { value, .. } | Read(value) => vec![value],
            While { condition, .. } | DoWhile { condition, .. } => vec![condition],
            If { arms, .. } => arms.iter().map(|(condition, _)| condition).collect(),
            Switch { subject, cases } => std::iter::once(subject)
                .chain(cases.iter().flat_map(|case| &case.label))
                .collect(),
            For { condition, .. } => condition.iter().collect(),
            Return(value) => value.iter().collect(),
            Function(_) | Enumeration { .. } | Global(_) | Block(_) | Break | Continue => {
                Vec::new()
            }
        }
    }

    /// The blocks directly inside this statement.
    pub fn blocks(&self) -> Vec<&Block> {
        use StmtKind::*;
        match self {
            Function(function) => function.body.iter().collect(),
            If {
                arms, otherwise, ..
            } => arms
                .iter()
                .map(|(_, block)| block)
                .chain([otherwise])
                .collect(),
            Switch { cases, .. } => cases.iter().map(|case| &case.body).collect(),
            Block(body) | While { body, .. } | DoWhile { body, .. } | Range { body, .. } => {
                vec![body]
            }
            For {
                start, step, body, ..
            } => vec![start, step, body],
            _ => Vec::new(),
        }
    }
}
