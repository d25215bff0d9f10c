//! Constants. Those that operators use get registers of their own, so that one instruction serves
//! for `i + j` and for `i + 1`. The rest are loaded where they are needed.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ir::walk::{self, Child};
use crate::ir::{Const, Expr, Function, Op, Stmt};
use crate::library::Builtin;
use crate::vm::word::{FIRST_OWN_LITERAL, Handle, Kind, Word};

/// Every call fills these registers, and every recursive call keeps them, so a function gets only a
/// few unless they are in a loop.
const MOST_REGISTERS: usize = 8;
const MOST_REGISTERS_WITH_LOOPS: usize = 64;

/// The string literals of the whole program.
#[derive(Default)]
pub struct Literals {
    pub texts: Vec<Rc<Vec<u8>>>,
    handles: FxHashMap<Rc<Vec<u8>>, Handle>,
}

impl Literals {
    /// The word for an expression that is a constant.
    pub fn word(&mut self, expr: &Expr) -> Option<(Word, Kind)> {
        let kind = Kind::of(expr.ty);
        let word = match expr.constant()? {
            Const::Null => Word::NULL,
            Const::Bool(value) => Word::from(*value),
            Const::Int(value) if kind == Kind::Int64 => Word::from(*value),
            Const::Int(value) => Word::from(*value as i32),
            Const::Float(value) => Word::from(*value),
            Const::String(text) => self.string(text),
        };
        Some((word, kind))
    }

    fn string(&mut self, text: &Rc<Vec<u8>>) -> Word {
        match text[..] {
            [] => Word::EMPTY_STRING,
            [byte] => Word::letter(byte),
            _ => Word::literal(*self.handles.entry(text.clone()).or_insert_with(|| {
                self.texts.push(text.clone());
                FIRST_OWN_LITERAL + self.texts.len() as Handle - 1
            })),
        }
    }
}

/// The constants that one function keeps in registers.
pub struct Constants {
    pub all: Vec<(Word, Kind)>,
}

impl Constants {
    pub fn of(function: &Function, literals: &mut Literals) -> Constants {
        let mut constants = Constants { all: Vec::new() };
        // Inner loops come first.
        walk::statements(&function.body, &mut |statement| {
            if statement.is_loop() {
                constants.gather_in_loop(statement, literals);
            }
        });
        walk::expressions(&function.body, &mut |expr| {
            constants.gather(expr, MOST_REGISTERS, literals)
        });
        constants
    }

    /// Leaves out the loops inside, which have had their turn.
    fn gather_in_loop(&mut self, statement: &Stmt, literals: &mut Literals) {
        statement.children(|child| match child {
            Child::Expr(expr) => expr.nodes(&mut |node| {
                if let walk::Node::Expr(expr) = node {
                    self.gather(expr, MOST_REGISTERS_WITH_LOOPS, literals);
                }
            }),
            Child::Block(block) => {
                for inner in block.iter().filter(|inner| !inner.is_loop()) {
                    self.gather_in_loop(inner, literals);
                }
            }
        });
    }

    fn gather(&mut self, expr: &Expr, most: usize, literals: &mut Literals) {
        use Op::{Arithmetic, Compare, Concat, Index, Library, Store};
        let Some(
            Arithmetic(..)
            | Compare(_)
            | Concat
            | Index(_)
            | Store(..)
            | Library(Builtin::Append, _),
        ) = expr.op()
        else {
            return;
        };
        for operand in expr.operands() {
            if self.all.len() < most
                && let Some(constant) = literals.word(operand.unconverted())
                && self.position(constant).is_none()
            {
                self.all.push(constant);
            }
        }
    }

    pub fn position(&self, constant: (Word, Kind)) -> Option<usize> {
        self.all.iter().position(|&kept| kept == constant)
    }
}
