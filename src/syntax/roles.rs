//! pest gives each grammar an enum of its own. The shared code knows a rule by its name instead.

use super::TokenKind;
use crate::ast::{BinaryOp, UnaryOp};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A rule that only its own language knows.
    Own,
    /// A sign, or a keyword (its rule is named `kw_` and the keyword), that leaves no trace in the
    /// tree.
    Punctuation,
    Program,
    Tokens,
    Token(TokenKind),

    Expression,
    Name,
    Number,
    String,
    Boolean(bool),
    Null,
    Group,
    Call,
    Arguments,
    Aggregate,
    Prefix(UnaryOp),
    /// A `not` that binds more loosely than a comparison.
    LooseNot,
    Infix(BinaryOp),
    /// The `? value :` in the middle of a conditional expression.
    Choice,
    Step(BinaryOp),
    Index,
    Field,

    NumberType,
    BooleanType,
    StringType,
    NothingType,
    ListType,
    MapType,

    Statement,
    /// The statements of a function or a program, which do not count as a level of nesting.
    Body,
    Block,
    Function,
    Parameter,
    Declaration,
    Declarator,
    Assignment,
    /// The operator of an assignment such as `+=`.
    Update(BinaryOp),
    StepStatement,
    Print {
        line_end: bool,
    },
    Read,
    If {
        ternary: bool,
    },
    /// A label in a `switch`, with its statements.
    Case,
    While,
    DoWhile,
    For,
    ForClause,
    Range,
    Break,
    Continue,
    Return,
}

const SIGNS: [(&str, &str); 13] = [
    ("semicolon", ";"),
    ("comma", ","),
    ("colon", ":"),
    ("question", "?"),
    ("dot", "."),
    ("equals", "="),
    ("becomes", ":="),
    ("open_paren", "("),
    ("close_paren", ")"),
    ("open_brace", "{"),
    ("close_brace", "}"),
    ("open_bracket", "["),
    ("close_bracket", "]"),
];

/// How the sign or keyword that a rule matches is written.
pub fn spelling(rule_name: &str) -> Option<&str> {
    match SIGNS.iter().find(|(name, _)| *name == rule_name) {
        Some((_, sign)) => Some(sign),
        None => rule_name.strip_prefix("kw_"),
    }
}

fn role_of(rule_name: &str) -> Role {
    use BinaryOp::*;
    match rule_name {
        "program" => Role::Program,
        "tokens" => Role::Tokens,
        "comment_token" => Role::Token(TokenKind::Comment),
        "keyword_token" => Role::Token(TokenKind::Keyword),
        "word_token" => Role::Token(TokenKind::Identifier),
        "operator_token" => Role::Token(TokenKind::Operator),
        "delimiter_token" => Role::Token(TokenKind::Delimiter),
        "open_string" | "unknown_token" => Role::Token(TokenKind::Unknown),

        "expression" => Role::Expression,
        "name" => Role::Name,
        "number" => Role::Number,
        "string" => Role::String,
        "true_literal" => Role::Boolean(true),
        "false_literal" => Role::Boolean(false),
        "null_literal" => Role::Null,
        "group" => Role::Group,
        "call" => Role::Call,
        "arguments" => Role::Arguments,
        "aggregate" => Role::Aggregate,
        "negate" => Role::Prefix(UnaryOp::Negate),
        "plus" => Role::Prefix(UnaryOp::Plus),
        "not" => Role::Prefix(UnaryOp::Not),
        "loose_not" => Role::LooseNot,
        "add" => Role::Infix(Add),
        "subtract" => Role::Infix(Subtract),
        "multiply" => Role::Infix(Multiply),
        "divide" => Role::Infix(Divide),
        "remainder" => Role::Infix(Remainder),
        "less" => Role::Infix(Less),
        "less_equal" => Role::Infix(LessEqual),
        "greater" => Role::Infix(Greater),
        "greater_equal" => Role::Infix(GreaterEqual),
        "equal" => Role::Infix(Equal),
        "not_equal" => Role::Infix(NotEqual),
        "and" => Role::Infix(And),
        "or" => Role::Infix(Or),
        "choice" => Role::Choice,
        "increment" => Role::Step(Add),
        "decrement" => Role::Step(Subtract),
        "index" => Role::Index,
        "field" => Role::Field,

        "number_type" => Role::NumberType,
        "boolean_type" => Role::BooleanType,
        "string_type" => Role::StringType,
        "nothing_type" => Role::NothingType,
        "list_type" => Role::ListType,
        "map_type" => Role::MapType,

        "statement" => Role::Statement,
        "body" => Role::Body,
        "block" => Role::Block,
        "function" => Role::Function,
        "parameter" => Role::Parameter,
        "declaration" => Role::Declaration,
        "declarator" => Role::Declarator,
        "assignment" => Role::Assignment,
        "add_update" => Role::Update(Add),
        "subtract_update" => Role::Update(Subtract),
        "multiply_update" => Role::Update(Multiply),
        "divide_update" => Role::Update(Divide),
        "remainder_update" => Role::Update(Remainder),
        "step_statement" => Role::StepStatement,
        "print" => Role::Print { line_end: false },
        "print_line" => Role::Print { line_end: true },
        "read" => Role::Read,
        "case" => Role::Case,
        "if_statement" => Role::If { ternary: false },
        "ternary" => Role::If { ternary: true },
        "while_loop" => Role::While,
        "do_loop" => Role::DoWhile,
        "for_loop" => Role::For,
        "for_start" | "for_step" => Role::ForClause,
        "range_loop" => Role::Range,
        "break_statement" => Role::Break,
        "continue_statement" => Role::Continue,
        "return_statement" => Role::Return,

        "EOI" | "line_end" => Role::Punctuation,
        _ if spelling(rule_name).is_some() => Role::Punctuation,
        _ => Role::Own,
    }
}

/// The role of every rule in one grammar.
pub struct Roles<R> {
    rules: Vec<(R, Role)>,
    by_index: Vec<Role>,
}

impl<R: pest::RuleType> Roles<R> {
    pub fn new(rules: &[R], index: fn(R) -> usize) -> Roles<R> {
        let rules: Vec<(R, Role)> = rules
            .iter()
            .map(|&rule| (rule, role_of(&format!("{rule:?}"))))
            .collect();
        // pest leaves the end of input out of its list, which makes it the one gap here.
        let mut by_index = vec![Role::Punctuation; rules.len() + 1];
        for &(rule, role) in &rules {
            by_index[index(rule)] = role;
        }
        Roles { rules, by_index }
    }

    pub fn at(&self, index: usize) -> Role {
        self.by_index[index]
    }

    pub fn all(&self) -> impl Iterator<Item = (R, Role)> {
        self.rules.iter().copied()
    }

    /// The rule for a role that every grammar has.
    pub fn rule(&self, role: Role) -> R {
        self.all()
            .find(|entry| entry.1 == role)
            .expect("every grammar has this rule")
            .0
    }
}
