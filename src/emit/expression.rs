//! The expressions that are C's own, with brackets only where they are needed. `operation.rs` has those that are
//! calls of the runtime.

use super::function::Writer;
use super::literal;
use crate::ir::{Arithmetic, Check, Comparison, Const, Expr, ExprKind, Op, Place, Type, Var};

/// How tightly a piece of C holds together, from loose to tight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Conditional,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Postfix,
}

pub struct Code {
    pub text: String,
    level: Level,
}

impl Code {
    pub fn new(level: Level, text: String) -> Code {
        Code { text, level }
    }

    /// As an operand that must hold together at least this tightly.
    pub fn at(self, level: Level) -> String {
        if self.level >= level {
            self.text
        } else {
            format!("({})", self.text)
        }
    }
}

/// Whether C gives it the type `int`, or that of a literal, which may be narrower than the type it stands for.
fn may_be_narrow(expr: &Expr) -> bool {
    match expr.op() {
        Some(Op::Choose) => expr.operands()[1..].iter().all(may_be_narrow),
        _ => expr.constant().is_some() && expr.ty.is_integer(),
    }
}

/// A comparison with null or with the name of a type needs only a look at a tag. Gives the value and that tag.
fn tag_test<'e>(value: &'e Expr, other: &Expr) -> Option<(&'e Expr, &'static str)> {
    let tags = [
        ("null", "CHALK_NULL"),
        ("int", "CHALK_INT"),
        ("string", "CHALK_STRING"),
        ("list", "CHALK_LIST"),
    ];
    match other.constant()? {
        Const::Null => Some((value, "CHALK_NULL")),
        Const::String(name) if value.op() == Some(Op::TypeName) => Some((
            &value.operands()[0],
            tags.iter().find(|tag| tag.0.as_bytes() == **name)?.1,
        )),
        _ => None,
    }
}

impl Writer<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> String {
        self.code(expr).text
    }

    pub(super) fn operand(&mut self, expr: &Expr, level: Level) -> String {
        self.code(expr).at(level)
    }

    pub(super) fn place(&self, place: &Place) -> String {
        let names = &self.emitter.names;
        let mut text = match place.var {
            Var::Local(slot) => self.locals[slot].clone(),
            Var::Global(slot) => names.globals[slot].clone(),
        };
        let mut ty = self.emitter.program.variable(self.function, place.var).ty;
        for &field in &place.fields {
            text += &self.field(ty, field);
            ty = ty.field(&[field], &self.emitter.program.records);
        }
        text
    }

    fn field(&self, record: Type, field: usize) -> String {
        let Type::Record(id) = record else {
            return String::new();
        };
        format!(".{}", self.emitter.names.fields[id as usize][field])
    }

    pub(super) fn cast(&mut self, c_type: &str, value: &Expr) -> Code {
        Code::new(
            Level::Prefix,
            format!("({c_type}){}", self.operand(value, Level::Prefix)),
        )
    }

    fn code(&mut self, expr: &Expr) -> Code {
        let (op, operands) = match &expr.kind {
            ExprKind::Const(constant) => return self.constant(constant, expr.ty),
            ExprKind::Var(var) => return Code::new(Level::Postfix, self.place(&Place::from(*var))),
            ExprKind::After(..) => {
                unreachable!("the order pass leaves no statements inside expressions")
            }
            ExprKind::Apply(op, operands) => (*op, operands.as_slice()),
        };
        match (op, operands) {
            (Op::Arithmetic(kind, Check::Unchecked), _)
                if kind != Arithmetic::Remainder || expr.ty.is_integer() =>
            {
                self.arithmetic(kind, operands)
            }
            (Op::Compare(comparison), [left, right]) => {
                self.comparison(comparison, left, right, expr)
            }
            (Op::Not, [value]) => Code::new(
                Level::Prefix,
                format!("!{}", self.operand(value, Level::Prefix)),
            ),
            (Op::And, [left, right]) => Code::new(
                Level::And,
                format!(
                    "{} && {}",
                    self.operand(left, Level::And),
                    self.operand(right, Level::And)
                ),
            ),
            (Op::Or, [left, right]) => {
                // C compilers ask for brackets round `&&` inside `||`.
                let level = |side: &Expr| {
                    if side.op() == Some(Op::Or) {
                        Level::Or
                    } else {
                        Level::Comparison
                    }
                };
                Code::new(
                    Level::Or,
                    format!(
                        "{} || {}",
                        self.operand(left, level(left)),
                        self.operand(right, level(right))
                    ),
                )
            }
            (Op::Choose, [condition, one, other]) => {
                let (condition, one) = (
                    self.operand(condition, Level::Or),
                    self.operand(one, Level::Or),
                );
                Code::new(
                    Level::Conditional,
                    format!("{condition} ? {one} : {}", self.expression(other)),
                )
            }
            (Op::Convert, [value]) if value.ty != Type::Dynamic && expr.ty != Type::Dynamic => {
                self.cast(&self.emitter.names.c_type(expr.ty), value)
            }
            (Op::Length, [container]) if container.ty != Type::Dynamic => Code::new(
                Level::Prefix,
                format!(
                    "(int32_t){}->length",
                    self.operand(container, Level::Postfix)
                ),
            ),
            (Op::Field(field), [record]) => Code::new(
                Level::Postfix,
                self.operand(record, Level::Postfix) + &self.field(record.ty, field as usize),
            ),
            _ => self.operation(op, expr),
        }
    }

    pub(super) fn constant(&mut self, constant: &Const, ty: Type) -> Code {
        let text = match constant {
            Const::Null => "chalk_null()".into(),
            Const::String(bytes) => self.statics.string(bytes),
            plain => plain_constant(plain, ty),
        };
        Code::new(
            if text.starts_with(['-', '&']) {
                Level::Prefix
            } else {
                Level::Postfix
            },
            text,
        )
    }

    fn arithmetic(&mut self, kind: Arithmetic, operands: &[Expr]) -> Code {
        let first = match operands.iter().all(may_be_narrow) {
            true => self.cast(&self.emitter.names.c_type(operands[0].ty), &operands[0]),
            false => self.code(&operands[0]),
        };
        let (level, tighter) = match kind {
            Arithmetic::Negate if first.text.starts_with('-') => {
                return Code::new(Level::Prefix, format!("-({})", first.text));
            }
            Arithmetic::Negate => {
                return Code::new(Level::Prefix, format!("-{}", first.at(Level::Prefix)));
            }
            Arithmetic::Add | Arithmetic::Subtract => (Level::Sum, Level::Product),
            _ => (Level::Product, Level::Prefix),
        };
        Code::new(
            level,
            format!(
                "{} {} {}",
                first.at(level),
                kind.symbol(),
                self.operand(&operands[1], tighter)
            ),
        )
    }

    fn comparison(
        &mut self,
        comparison: Comparison,
        left: &Expr,
        right: &Expr,
        whole: &Expr,
    ) -> Code {
        let symbol = comparison.symbol();
        let text = match left.ty {
            _ if comparison.is_equality()
                && let Some((value, tag)) = tag_test(left, right).or(tag_test(right, left)) =>
            {
                format!("{}.tag {symbol} {tag}", self.operand(value, Level::Postfix))
            }
            Type::String | Type::Dynamic if comparison.is_equality() => {
                let function = format!("chalk_same_{}", self.emitter.names.suffix(left.ty));
                let same = self.call(
                    &function,
                    whole.operands(),
                    (left.ty == Type::Dynamic).then_some(whole.span),
                );
                return if comparison == Comparison::Equal {
                    same
                } else {
                    Code::new(Level::Prefix, format!("!{}", same.text))
                };
            }
            Type::String => format!(
                "{} {symbol} 0",
                self.call("chalk_order_strings", whole.operands(), None)
                    .text
            ),
            Type::Dynamic => {
                format!(
                    "{} {symbol} 0",
                    self.call("chalk_order_values", whole.operands(), Some(whole.span))
                        .text
                )
            }
            // C compilers ask for brackets round `!` and comparisons inside a comparison.
            Type::Bool => {
                format!(
                    "{} {symbol} {}",
                    self.operand(left, Level::Postfix),
                    self.operand(right, Level::Postfix)
                )
            }
            _ => format!(
                "{} {symbol} {}",
                self.operand(left, Level::Sum),
                self.operand(right, Level::Sum)
            ),
        };
        Code::new(Level::Comparison, text)
    }
}

/// A number or a boolean.
pub fn plain_constant(constant: &Const, ty: Type) -> String {
    match *constant {
        Const::Int(value) => literal::integer(value, ty),
        Const::Float(value) => literal::float(value),
        _ => (*constant == Const::Bool(true)).to_string(),
    }
}
