//! deepC's intermediate code: a listing for a stack machine, written from a syntax tree and read
//! back into one.

mod read;
pub mod write;

use super::{Language, Token, TokenKind, deepc};
use crate::ast::{BinaryOp, Rules};
use crate::source::Source;
use crate::syntax::{self, Grammar, grammar};

grammar!("lang/idpc/grammar.pest");

pub const LANGUAGE: Language = Language {
    parse: |source, classic| syntax::build::<Rule>(source, classic, read::program),
    tokens,
    listing: Some(write::listing),
    ..Language::new::<Rule>("idpc", "deepC intermediate code", &["idpc"], rules)
};

/// A listing's statements run in the order in which they are written, so there is no step to move.
fn rules(classic: bool) -> Rules {
    Rules {
        steps_first: false,
        ..deepc::rules(classic)
    }
}

/// An argument runs up to a space, so a `~` inside one starts no comment.
fn tokens(source: &Source) -> Vec<Token> {
    let mut tokens = syntax::tokens::<Rule>(source);
    for token in tokens.iter_mut().filter(|it| it.kind == TokenKind::Comment) {
        if source.text[..token.span.start()].ends_with(|last: char| !last.is_whitespace()) {
            token.kind = TokenKind::Unknown;
        }
    }
    tokens
}

impl Grammar for Rule {
    type Memory = ();
}

fn is_word_char(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

const OPERATORS: [(&str, BinaryOp); 13] = [
    ("ADD", BinaryOp::Add),
    ("SUBTRACT", BinaryOp::Subtract),
    ("MULTIPLY", BinaryOp::Multiply),
    ("DIVIDE", BinaryOp::Divide),
    ("REMAINDER", BinaryOp::Remainder),
    ("EQUAL", BinaryOp::Equal),
    ("NOTEQUAL", BinaryOp::NotEqual),
    ("LESSTHAN", BinaryOp::Less),
    ("GREATERTHAN", BinaryOp::Greater),
    ("LESSorEQUAL", BinaryOp::LessEqual),
    ("GREATERorEQUAL", BinaryOp::GreaterEqual),
    ("AND", BinaryOp::And),
    ("OR", BinaryOp::Or),
];

/// The lines that stand round the condition and the two arms of an if, or of a ternary.
struct BranchLabels {
    begin: &'static str,
    /// This one ends the condition.
    test: &'static [&'static str],
    before_first: &'static [&'static [&'static str]],
    between: [&'static [&'static str]; 2],
    end: [&'static [&'static str]; 2],
}

const IF: BranchLabels = BranchLabels {
    begin: "IFBEGIN",
    test: &["JUMP", "ELSE_BEGIN"],
    before_first: &[],
    between: [&["EXIT_IF"], &["ELSE_BEGIN"]],
    end: [&["ELSE_END"], &["IFEND"]],
};
const TERNARY: BranchLabels = BranchLabels {
    begin: "TERNARY_ENTER",
    test: &["TERNARY_COND"],
    before_first: &[&["COND1"]],
    between: [&["JUMP", "TERNARY_EXIT"], &["COND2"]],
    end: [&["JUMP", "TERNARY_EXIT"], &["TERNARY_EXIT"]],
};

/// The labels of one kind of loop.
struct LoopLabels {
    begin: &'static str,
    /// Where each pass starts. A `while` loop has no label but `begin` for it.
    test: &'static str,
    end: &'static str,
}

const WHILE: LoopLabels = LoopLabels {
    begin: "WHILE_BEGIN",
    test: "WHILE_BEGIN",
    end: "WHILE_END",
};
const FOR: LoopLabels = LoopLabels {
    begin: "FORBEGIN",
    test: "FOR_EVALUATE",
    end: "FOREND",
};
const RANGE: LoopLabels = LoopLabels {
    begin: "FOR_PYTHON_BEGIN",
    test: "PYTHON_EVALUATE",
    end: "FOR_PYTHON_END",
};
