//! The operations, and the effects that limit how far one may be moved or dropped.
//! An operation on `Dynamic` operands looks at their tags at run time and fails if they do not suit it.

use super::{Expr, FunctionId, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Operands and result have one type. On dynamic operands `Add` also joins strings and lists.
    Arithmetic(Arithmetic, Check),
    Compare(Comparison),
    Floor,
    Not,
    And,
    Or,
    /// A condition, then the values for true and for false.
    Choose,
    /// Changes how a value is held: between kinds of number, from a boolean to an integer, or to and from a
    /// dynamic value. It is only used where the value is known to fit, and so cannot fail.
    Convert,
    /// Whether a dynamic value is an integer other than zero.
    Truth,
    /// The string in a dynamic value, for a built-in function that takes nothing else.
    ExpectString(StringUser),
    TypeName,
    /// Fails unless the first operand is true. The second is the name of the variable that it speaks for.
    RequireAssigned,

    /// Joins two or more strings, or two lists, using up the first if it can.
    Concat,
    /// Joins two strings, using up the second if it can.
    Prepend,
    ToText,
    ParseInteger,
    /// The string of one given byte.
    Letter,
    Length,
    /// An element of a list, or a byte of a string as an integer.
    Index(Check),
    /// A list, an index and a value.
    Store(Check),
    Append,
    NewList,
    NewRecord,
    Field(u32),

    /// Evaluates all its operands, then writes each.
    Print,
    /// A line of input as a value of the result type. As a dynamic value, it is null at the end of the input.
    Read,
    Arguments,
    /// A `recursive` call may lead back to its caller, so it counts towards a stack overflow.
    Call {
        function: FunctionId,
        recursive: bool,
    },

    /// Gives its operand with one more reference. Only the ownership pass adds this and `Release`.
    Retain,
    Release,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    FloorDivide,
    FloorRemainder,
    Negate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// Overflow, a zero divisor or a bad index is a run-time error.
    Checked,
    /// Overflow wraps round; a zero divisor is still an error.
    Wrapping,
    /// Nothing can go wrong: it has been proved, or IEEE 754 defines the result.
    Unchecked,
    /// A step of one that sticks at 2^53 or its negative, exactly as it would in floating point.
    Saturating,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StringUser {
    Print,
    ParseInteger,
}

impl Op {
    /// Whether the first operand decides which of the others are evaluated.
    pub fn is_lazy(self) -> bool {
        matches!(self, Op::And | Op::Or | Op::Choose)
    }
}

impl Arithmetic {
    pub fn symbol(self) -> &'static str {
        match self {
            Arithmetic::Add => "+",
            Arithmetic::Subtract | Arithmetic::Negate => "-",
            Arithmetic::Multiply => "*",
            Arithmetic::Divide | Arithmetic::FloorDivide => "/",
            Arithmetic::Remainder | Arithmetic::FloorRemainder => "%",
        }
    }

    pub fn divides(self) -> bool {
        matches!(self.symbol(), "/" | "%")
    }
}

impl Comparison {
    pub fn symbol(self) -> &'static str {
        match self {
            Comparison::Equal => "==",
            Comparison::NotEqual => "!=",
            Comparison::Less => "<",
            Comparison::LessEqual => "<=",
            Comparison::Greater => ">",
            Comparison::GreaterEqual => ">=",
        }
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Comparison::Equal | Comparison::NotEqual)
    }

    pub fn holds<T: PartialOrd + ?Sized>(self, left: &T, right: &T) -> bool {
        match self {
            Comparison::Equal => left == right,
            Comparison::NotEqual => left != right,
            Comparison::Less => left < right,
            Comparison::LessEqual => left <= right,
            Comparison::Greater => left > right,
            Comparison::GreaterEqual => left >= right,
        }
    }

    /// The comparison that holds when this one does not, if neither side is NaN.
    pub fn opposite(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
            Comparison::Less => Comparison::GreaterEqual,
            Comparison::LessEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessEqual,
            Comparison::GreaterEqual => Comparison::Less,
        }
    }

    /// The same test with its sides exchanged.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::LessEqual => Comparison::GreaterEqual,
            Comparison::Greater => Comparison::Less,
            Comparison::GreaterEqual => Comparison::LessEqual,
            equality => equality,
        }
    }
}

/// What evaluating something may do or depend on. Running out of memory does not count: it can happen anywhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    /// May stop the program, run for ever, or do input or output.
    pub acts: bool,
    /// Of globals and the contents of lists.
    pub reads_memory: bool,
    pub writes_memory: bool,
    pub reads_locals: bool,
    pub writes_locals: bool,
}

impl Effects {
    pub fn and(self, other: Effects) -> Effects {
        Effects {
            acts: self.acts || other.acts,
            reads_memory: self.reads_memory || other.reads_memory,
            writes_memory: self.writes_memory || other.writes_memory,
            reads_locals: self.reads_locals || other.reads_locals,
            writes_locals: self.writes_locals || other.writes_locals,
        }
    }

    /// Whether it matters which of the two comes first.
    pub fn conflicts_with(self, other: Effects) -> bool {
        let disturbs = |one: Effects, other: Effects| {
            (one.writes_memory && other.reads_memory) || (one.writes_locals && other.reads_locals)
        };
        (self.acts && other.acts) || disturbs(self, other) || disturbs(other, self)
    }
}

impl Expr {
    /// The effects of this expression's own operation, without those of its operands.
    pub fn own_effects(&self) -> Effects {
        let Some(op) = self.op() else {
            return Effects::default();
        };
        let operands = self.operands();
        let is_dynamic = operands
            .first()
            .is_some_and(|first| first.ty == Type::Dynamic);
        let has_list = operands
            .iter()
            .any(|operand| matches!(operand.ty, Type::List(_) | Type::Dynamic));
        // A dynamic value is told from a constant without looking into any list.
        let against_constant = || {
            operands
                .iter()
                .any(|operand| operand.unconverted().constant().is_some())
        };
        let (acts, reads_memory, writes_memory) = match op {
            Op::Arithmetic(kind, check) => {
                let fails = check == Check::Checked || (check == Check::Wrapping && kind.divides());
                (fails || is_dynamic, is_dynamic, false)
            }
            Op::Compare(comparison) if comparison.is_equality() && against_constant() => {
                (false, false, false)
            }
            Op::Compare(_) | Op::ToText | Op::Length => (is_dynamic, has_list, false),
            Op::Concat => (false, has_list, false),
            Op::Index(check) => (check == Check::Checked, has_list, false),
            Op::ExpectString(_) | Op::RequireAssigned | Op::ParseInteger | Op::Print | Op::Read => {
                (true, false, false)
            }
            Op::Store(_) | Op::Append | Op::Call { .. } | Op::Release => (true, true, true),
            _ => (false, false, false),
        };
        Effects {
            acts,
            reads_memory,
            writes_memory,
            ..Effects::default()
        }
    }

    /// Whether evaluating it can be skipped when its value is not needed.
    pub fn is_pure(&self) -> bool {
        !self.contains(&|part| {
            part.own_effects().acts || matches!(part.kind, super::ExprKind::After(..))
        })
    }
}
