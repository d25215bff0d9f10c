//! A piece of C that knows whether it needs brackets.

/// How tightly a piece of C holds together, from loose to tight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// Between the parts of a `for`.
    Semicolon,
    Comma,
    Assignment,
    Conditional,
    Or,
    And,
    Mask,
    Comparison,
    Sum,
    Product,
    Prefix,
    Postfix,
}

pub struct Code {
    pub text: String,
    precedence: Precedence,
}

impl Code {
    pub fn new(precedence: Precedence, text: String) -> Code {
        Code { text, precedence }
    }

    pub fn postfix(text: String) -> Code {
        Code::new(Precedence::Postfix, text)
    }

    pub fn prefix(text: String) -> Code {
        Code::new(Precedence::Prefix, text)
    }

    /// As an operand that must hold together at least this tightly.
    pub fn at(self, precedence: Precedence) -> String {
        if self.precedence >= precedence {
            self.text
        } else {
            format!("({})", self.text)
        }
    }
}
