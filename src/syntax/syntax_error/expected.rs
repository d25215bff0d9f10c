//! What the parser would have taken at an error, in a student's terms instead of the grammar's.

use std::fmt;

use crate::syntax::Role;
use crate::syntax::roles::spelling;

#[derive(PartialEq)]
pub enum Expected {
    /// A sign or a keyword.
    Exactly(String),
    Operator,
    Value,
    Name,
    Type,
    Parameter,
    Statement,
    EndOfLine,
    EndOfProgram,
}

impl Expected {
    /// Nothing for a rule that only its own language knows.
    pub fn from_rule(rule_name: &str, role: Role) -> Option<Expected> {
        use Role::*;
        if let Some(text) = spelling(rule_name) {
            return Some(Expected::Exactly(text.to_owned()));
        }
        Some(match role {
            Own | Read | Case => return None,
            Infix(_) | Choice | Step(_) | Index | Field | Update(_) | Arguments => {
                Expected::Operator
            }
            Expression | Number | String | Boolean(_) | Null | Group | Call | Aggregate
            | Prefix(_) | LooseNot => Expected::Value,
            Name | Declarator => Expected::Name,
            NumberType | BooleanType | StringType | NothingType | ListType | MapType
            | Declaration => Expected::Type,
            Parameter => Expected::Parameter,
            Punctuation if rule_name == "line_end" => Expected::EndOfLine,
            Punctuation => Expected::EndOfProgram,
            _ => Expected::Statement,
        })
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Expected::Exactly(text) => return write!(f, "`{text}`"),
            Expected::Operator => "an operator",
            Expected::Value => "a value",
            Expected::Name => "a name",
            Expected::Type => "a type",
            Expected::Parameter => "a parameter",
            Expected::Statement => "a statement",
            Expected::EndOfLine => "the end of the line",
            Expected::EndOfProgram => "the end of the program",
        })
    }
}
