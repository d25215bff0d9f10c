//! The cases for every row of the library's table, and what Python makes of them.
//!
//! An argument's letter gives its type: `a` and `b` are numbers, `i` and `j` whole ones, `s`, `t`
//! and `u` texts, `c` and `k` lists of numbers, and `w` and `z` lists of texts. In X, `v` is
//! anything and `m` any list. A value for a call with no arguments is a `line` of the input.

mod lists;
mod maths;
mod text;

use super::drivers::Language;
use super::values::{Numbers, Value, numbers, texts};
use Gives::*;
use lists::{dynamic, lists};
pub use maths::overflowing;
use maths::{any_numbers, floats, integers};
use text::text;

#[derive(Clone, Copy, PartialEq)]
pub enum Gives {
    Nothing,
    Number,
    /// A number whose last digit may differ between systems.
    Roughly,
    Truth,
    Text,
    NumberList,
    TextList,
    Anything,
}

pub struct Call {
    pub code: String,
    pub gives: Gives,
    /// The result in Python. It is `...` where any will do.
    pub python: String,
    /// In Python, whether the arguments are in the function's range.
    pub needs: String,
    pub cases: Vec<Vec<Value>>,
}

fn call(code: &str, gives: Gives, python: &str) -> Call {
    Call {
        code: code.into(),
        gives,
        python: python.into(),
        needs: "True".into(),
        cases: Vec::new(),
    }
}

impl Call {
    fn needs(mut self, condition: &str) -> Call {
        self.needs = condition.into();
        self
    }

    /// Adds every way to take one argument from each pool. The first of all must succeed.
    fn on(mut self, pools: &[&[Value]]) -> Call {
        let mut cases = vec![Vec::new()];
        for pool in pools {
            let longer = |case: &Vec<Value>| {
                Vec::from_iter(pool.chunks(1).map(|last| [case, last].concat()))
            };
            cases = cases.iter().flat_map(longer).collect();
        }
        self.cases.extend(cases);
        self
    }

    /// Adds cases of two numbers each.
    fn on_pairs(mut self, words: &str) -> Call {
        self.cases.extend(numbers(words).chunks(2).map(Vec::from));
        self
    }

    pub fn name(&self) -> &str {
        self.code.split('(').next().unwrap()
    }

    pub fn letters(&self) -> Vec<char> {
        let brackets = self.code[self.name().len()..].chars();
        brackets.filter(char::is_ascii_lowercase).collect()
    }
}

/// The arguments that every program is started with.
pub const ARGUMENTS: [&str; 2] = ["one", "-2"];

pub fn calls(language: &Language) -> Vec<Call> {
    let kind = language.numbers;
    let mut all = Vec::from_iter(
        [outside(kind), text(kind), any_numbers(kind)]
            .into_iter()
            .flatten(),
    );
    all.extend(match kind {
        Numbers::Bits(_) => integers(kind),
        Numbers::Floats => floats(),
    });
    match language.extension {
        "dpc" | "albi" => all.extend([
            call("write(s)", Nothing, "s.decode()").on(&[&texts(&["é", "", "a\0b"])]),
            call("write(a)", Nothing, "str(a)").on(&[&kind.edges()]),
        ]),
        "cmp" => all.extend(lists(kind)),
        "x" => all.extend(lists(kind).into_iter().chain(dynamic())),
        _ => {}
    }
    all
}

fn outside(kind: Numbers) -> Vec<Call> {
    let words = texts(&[
        "12",
        " \t-7 \t",
        "\n\n+0",
        "2.5e1",
        "é",
        "99999999999999999999",
    ]);
    let is_numeral = "is_number(line)";
    vec![
        call("read_line()", Text, "line").on(&[&texts(&["a b", "", " é\t"])]),
        call("read_word()", Text, "line.strip()").on(&[&words]),
        call("read_number()", Number, "number(line)")
            .needs(is_numeral)
            .on(&[&words]),
        call("has_line()", Truth, "True").on(&[]),
        call("has_word()", Truth, "True").on(&[]),
        call("argument_count()", Number, "number(2)").on(&[]),
        call("argument(i)", Text, "[b'one', b'-2'][i]")
            .needs("0 <= i < 2")
            .on(&[&[numbers("0 1 2"), kind.far(), kind.never_counts()].concat()]),
        call("exit(i)", Nothing, "f'exit {i}'")
            .needs("0 <= i <= 63")
            .on(&[&[numbers("0 1 63 64 256"), kind.far(), kind.never_counts()].concat()]),
    ]
}
