//! The one table of what each operation may do, and of who owns what it takes and gives.
//!
//! Every pass, the verifier and the emitter read it, and the C runtime follows it. The match has no
//! wildcard, so a new operation does not compile until it has a row. A row depends on the types of
//! the operands and never on their shape, so putting an operand in a temporary changes nothing.

use super::walk::Node;
use super::{
    Arithmetic, CallKind, Check, Const, Expr, ExprKind, FunctionId, LocalId, Op, Program, Records,
    Type, Var,
};
use crate::effects::{Effects, Reshape};
use crate::library::{Gives, Row, Takes};

/// Where the reference in an operation's result comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Provenance {
    NoReference,
    /// One that must be passed on or released.
    NewReference,
    /// None of its own: the result lasts as long as the program, like a literal.
    Static,
    /// None of its own: the result lasts for as long as the first operand goes on holding it.
    PartOfOperand,
    /// Whatever came with the first operand, which is the same value held in another way.
    Operand,
}

/// The operands whose references an operation takes over. It only looks at the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Consumes {
    Nothing,
    Operand(usize),
    /// This operand, which it grows in place if that is the last reference.
    Grows(usize),
    All,
    /// Those for the parameters that this function does not borrow.
    Arguments(FunctionId),
}

/// How the C for an operation orders its own work against its operands. In no case does C order
/// the operands of a strict operation among themselves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evaluation {
    /// Every operand comes first, as with a function call.
    Strict,
    /// The first operand comes first, and decides whether another is evaluated.
    Lazy,
    /// Work with the effects `early` may come before any operand from position `from` on.
    Overlapping { from: usize, early: Effects },
}

pub struct Semantics {
    /// Those of the operation itself, without its operands'.
    pub effects: Effects,
    pub gives: Provenance,
    pub consumes: Consumes,
    pub evaluation: Evaluation,
}

impl Semantics {
    fn new(effects: Effects, gives: Provenance, consumes: Consumes) -> Semantics {
        Semantics {
            effects,
            gives,
            consumes,
            evaluation: Evaluation::Strict,
        }
    }

    /// An operation that only looks at its operands, and gives nothing that is counted.
    fn looks(effects: Effects) -> Semantics {
        Semantics::new(effects, Provenance::NoReference, Consumes::Nothing)
    }

    fn overlapping(self, from: usize, early: Effects) -> Semantics {
        Semantics {
            evaluation: Evaluation::Overlapping { from, early },
            ..self
        }
    }

    pub fn consumes(&self, position: usize, program: &Program) -> bool {
        match self.consumes {
            Consumes::Nothing => false,
            Consumes::Operand(only) | Consumes::Grows(only) => position == only,
            Consumes::All => true,
            Consumes::Arguments(callee) => {
                !program.functions[callee].locals[LocalId::new(position)].borrowed
            }
        }
    }

    /// The position of the operand that may be grown in place.
    pub fn grows(&self) -> Option<usize> {
        match self.consumes {
            Consumes::Grows(position) => Some(position),
            _ => None,
        }
    }

    /// The effects of the work that may come before the operand at this position.
    pub fn before_operand(&self, position: usize) -> Effects {
        match self.evaluation {
            Evaluation::Strict | Evaluation::Lazy => Effects::NONE,
            Evaluation::Overlapping { from, early } => early.when(position >= from),
        }
    }
}

/// The table. `first` is the type of the first operand.
fn semantics(op: Op, first: Type) -> Semantics {
    use Consumes::{All, Grows, Nothing};
    use Provenance::{NewReference, NoReference, PartOfOperand};
    let (none, fails, acts) = (Effects::NONE, Effects::FAILS, Effects::ACTS);
    let is_dynamic = first == Type::Dynamic;
    let checks_tags = fails.when(is_dynamic);
    let reads_list = Effects::READS.when(is_dynamic || first.is_collection());
    let checks_index = |check: Check| fails.when(check != Check::Unchecked).and(checks_tags);
    match op {
        Op::Arithmetic(Arithmetic::Add, _) if is_dynamic => {
            Semantics::new(fails.and(reads_list), NewReference, Grows(0))
        }
        Op::Arithmetic(_, Check::Checked) => Semantics::looks(fails),
        Op::Arithmetic(kind, Check::Wrapping) => {
            Semantics::looks(fails.when(kind.divides()).and(checks_tags))
        }
        Op::Arithmetic(_, Check::Unchecked) => Semantics::looks(checks_tags),
        Op::Count(_) | Op::IsWhole | Op::Not | Op::Truth | Op::HasTag(_) => Semantics::looks(none),
        // Even equality may fail on dynamic values: lists can be nested too deeply to compare.
        Op::Compare(_) | Op::Length => Semantics::looks(checks_tags.and(reads_list)),
        // Sequencing turns a conditional of counted values into an `if` before references matter.
        Op::And | Op::Or | Op::Conditional => Semantics {
            evaluation: Evaluation::Lazy,
            ..Semantics::looks(none)
        },
        Op::Convert => Semantics::new(none, Provenance::Operand, Nothing),
        Op::Expect(..) | Op::ExpectList => Semantics::new(fails, Provenance::Operand, Nothing),
        Op::ByteToString => Semantics::new(none, Provenance::Static, Nothing),
        Op::RequireAssigned | Op::ExpectWhole(_) => Semantics::looks(fails),

        Op::Concat => Semantics::new(reads_list, NewReference, Grows(0)),
        Op::Prepend => Semantics::new(none, NewReference, Grows(1)),
        Op::ToText => Semantics::new(checks_tags.and(reads_list), NewReference, Nothing),
        // `CHALK_ITEMS(list)[index]` may fetch the address of the elements before the index.
        Op::Index(Check::Unchecked) => {
            Semantics::new(checks_tags.and(reads_list), PartOfOperand, Nothing)
                .overlapping(1, reads_list)
        }
        Op::Index(Check::Checked | Check::Wrapping) => {
            Semantics::new(fails.and(reads_list), PartOfOperand, Nothing)
        }
        // One on a dynamic map may add a key. That reshapes no list, and nothing is ever assumed of
        // the length of a dynamic value.
        Op::Store(check, _) => {
            let effects = checks_index(check).and(Effects::changes_list(Reshape::No, true));
            let store = Semantics::new(effects, NoReference, Consumes::Operand(2));
            match check {
                _ if is_dynamic => store,
                Check::Unchecked => store.overlapping(1, reads_list),
                // `CHALK_ITEM(list, index) = value` may check and find the element first.
                Check::Checked | Check::Wrapping => store.overlapping(2, fails.and(reads_list)),
            }
        }
        Op::Put => {
            let effects = fails.and(Effects::changes_list(Reshape::Grows, true));
            Semantics::new(effects, NoReference, Consumes::Operand(2))
        }
        // It is arranged only where the element is sure to be there, or the key can be put in, so it
        // cannot fail.
        Op::Vacate(_) => {
            let effects = Effects {
                replaces_elements: true,
                ..Effects::WRITES
            };
            Semantics::new(effects, NoReference, Consumes::Operand(2)).overlapping(2, reads_list)
        }
        Op::NewList | Op::NewMap | Op::NewRecord => Semantics::new(none, NewReference, All),
        Op::ListFromTable | Op::Arguments => Semantics::new(none, NewReference, Nothing),
        Op::Field(_) => Semantics::new(none, PartOfOperand, Nothing),

        // Each operand is printed by a C statement of its own.
        Op::Print => Semantics::looks(acts).overlapping(1, acts),
        Op::Read => Semantics::new(Effects::TAKES_INPUT.and(fails), NewReference, Nothing),
        Op::Library(builtin, check) => of_library(builtin.row(), check, is_dynamic),
        // A call may do anything; `analysis::calls` can tell more of each.
        // What is checked as a call begins stands among its arguments.
        Op::Call { function, kind } => Semantics::new(
            fails
                .and(Effects::TAKES_INPUT)
                .and(Effects::changes_list(Reshape::Shrinks, true)),
            NewReference,
            Consumes::Arguments(function),
        )
        .overlapping(0, fails.when(kind != CallKind::Plain)),

        Op::Retain | Op::Move => Semantics::new(none, NewReference, Nothing),
        Op::Release => Semantics::looks(Effects::WRITES),
    }
}

/// Reads the row of a built-in function. One that is given a list with a tag has to test the tag.
fn of_library(row: &Row, check: Check, is_dynamic: bool) -> Semantics {
    let takes_list = row.kinds().any(Takes::may_be_collection);
    let may_fail = check == Check::Checked || (is_dynamic && takes_list);
    let effects = row
        .effects
        .and(Effects::FAILS.when(may_fail))
        .and(Effects::READS.when(takes_list));
    let gives = match row.gives {
        Gives::Text
        | Gives::Element
        | Gives::Copy
        | Gives::Part
        | Gives::Filled
        | Gives::Texts
        | Gives::Keys
        | Gives::Any => Provenance::NewReference,
        Gives::Literal => Provenance::Static,
        Gives::Nothing
        | Gives::Truth
        | Gives::Between(..)
        | Gives::Number
        | Gives::Exact
        | Gives::Rounded => Provenance::NoReference,
    };
    let kept = row.position_of(Takes::Element);
    let consumes = kept.map_or(Consumes::Nothing, Consumes::Operand);
    Semantics::new(effects, gives, consumes)
}

impl Node<'_> {
    /// Whether this one node does something that outlasts the call that it is in.
    pub fn acts(self) -> bool {
        match self {
            Node::Stmt(statement) => matches!(statement.target(), Some(Var::Global(_))),
            Node::Expr(expr) => {
                expr.direct_effects().has_side_effect
                    || matches!(expr.op(), Some(Op::Retain | Op::Release))
            }
        }
    }
}

/// What comes with the value of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holding {
    /// There is nothing to count.
    Free,
    /// Something else holds the reference, for now.
    Borrowed,
    /// The value comes with a reference, which must be passed on or released.
    Owned,
}

impl Expr {
    /// The row for this expression's own operation. Anything else does nothing by itself.
    pub fn semantics(&self) -> Semantics {
        match &self.kind {
            ExprKind::Apply(op, operands) => {
                semantics(*op, operands.first().map_or(Type::Void, |first| first.ty))
            }
            ExprKind::Const(_) | ExprKind::Var(_) | ExprKind::After(..) => {
                Semantics::looks(Effects::NONE)
            }
        }
    }

    /// The effects of its own operation, for whoever looks into the bodies of callees as well.
    pub fn direct_effects(&self) -> Effects {
        match self.op() {
            None | Some(Op::Call { .. }) => Effects::NONE,
            Some(_) => self.semantics().effects,
        }
    }

    /// Whether evaluating the whole of it can be skipped when its value is not needed.
    pub fn is_pure(&self) -> bool {
        !self.contains(&|part| {
            matches!(part.kind, ExprKind::After(..)) || !part.semantics().effects.is_pure()
        })
    }

    /// Whether evaluating it could change a variable, a list, or what is read next.
    pub fn may_change_state(&self) -> bool {
        self.contains(&|part| {
            let effects = part.semantics().effects;
            matches!(part.kind, ExprKind::After(..))
                || effects.writes_memory
                || effects.has_side_effect
        })
    }

    pub fn holding(&self, records: &Records) -> Holding {
        if !self.ty.is_counted(records) {
            return Holding::Free;
        }
        match &self.kind {
            ExprKind::Const(Const::Null) => Holding::Free,
            ExprKind::Const(_) | ExprKind::Var(_) => Holding::Borrowed,
            ExprKind::After(_, value) => value.holding(records),
            ExprKind::Apply(_, operands) => match self.semantics().gives {
                Provenance::NoReference => Holding::Free,
                Provenance::NewReference => Holding::Owned,
                Provenance::Static | Provenance::PartOfOperand => Holding::Borrowed,
                Provenance::Operand => operands[0].holding(records),
            },
        }
    }
}
