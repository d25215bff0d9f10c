//! All of a language's cases, the program that runs them, and what the interpreter makes of each.

use std::ops::Range;
use std::sync::OnceLock;

use super::calls::{ARGUMENTS, Call, Gives, calls, overflowing};
use super::drivers::{LANGUAGES, Language};
use super::values::{Value, numbers, texts};
use crate::support::{CHALKC, Desk, Ran};

/// How many of a call's cases are also written with literals, for the optimiser to see.
const LITERALS: usize = 2;

pub struct Sheet {
    pub name: String,
    pub language: &'static Language,
    pub wraps: bool,
    pub calls: Vec<Call>,
    pub cases: Vec<Case>,
    branches: Vec<Branch>,
    reference: OnceLock<Vec<Outcome>>,
}

pub struct Case {
    pub call: usize,
    pub values: Vec<Value>,
    pub has_wrong_type: bool,
    pub is_literal: bool,
    branch: usize,
}

struct Branch {
    call: usize,
    is_literal: bool,
    text: String,
}

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Printed(String),
    Ended(Ran),
}

pub fn sheets() -> &'static [Sheet] {
    static SHEETS: OnceLock<Vec<Sheet>> = OnceLock::new();
    SHEETS.get_or_init(|| {
        let checked = LANGUAGES.iter().map(|it| Sheet::new(it, false, calls(it)));
        let of_integers = LANGUAGES
            .iter()
            .filter(|it| ["albi", "x"].contains(&it.extension));
        let wrapping = of_integers.map(|it| Sheet::new(it, true, overflowing(it.numbers)));
        checked.chain(wrapping).collect()
    })
}

/// The call's first case, with each argument in turn of each type that it may not have.
fn wrongly_typed(call: &Call) -> Vec<Vec<Value>> {
    let others = [
        numbers("1"),
        texts(&["1"]),
        vec![Value::List(numbers("1")), Value::Null],
    ]
    .concat();
    let is_search = ["length", "find", "contains"].contains(&call.name());
    let mut cases = Vec::new();
    for (position, letter) in call.letters().into_iter().enumerate() {
        let is_element = match call.name() {
            "text" | "type" | "append" => letter != 'c',
            "insert" => position == 2,
            "filled" => position == 1,
            _ => false,
        };
        // One type of list is enough.
        if is_element || call.letters().iter().any(|it| "wzmv".contains(*it)) {
            continue;
        }
        for other in &others {
            let mut case = call.cases[0].clone();
            let is_allowed = match (&case[0], position) {
                (_, 0) if is_search => matches!(other, Value::Text(_) | Value::List(_)),
                (Value::List(_), _) if is_search => true,
                _ => std::mem::discriminant(other) == std::mem::discriminant(&case[position]),
            };
            case[position] = other.clone();
            cases.extend((!is_allowed).then_some(case));
        }
    }
    cases
}

impl Sheet {
    fn new(language: &'static Language, wraps: bool, calls: Vec<Call>) -> Sheet {
        let (mut cases, mut branches) = (Vec::new(), Vec::new());
        let mut chance = fastrand::Rng::with_seed(language.extension.bytes().map(u64::from).sum());
        for (number, call) in calls.iter().enumerate() {
            let mut add_branch = |literals: Option<&[Value]>| {
                let text = language.branch(branches.len(), call, literals);
                branches.push(Branch {
                    call: number,
                    is_literal: literals.is_some(),
                    text,
                });
                branches.len() - 1
            };
            let case = |values: &Vec<Value>, branch, has_wrong_type, is_literal| Case {
                call: number,
                values: values.clone(),
                has_wrong_type,
                is_literal,
                branch,
            };
            let branch = add_branch(None);
            cases.extend(call.cases.iter().map(|it| case(it, branch, false, false)));
            let is_short =
                |it: &&Vec<Value>| !call.letters().is_empty() && format!("{it:?}").len() < 400;
            for values in chance.choose_multiple(call.cases.iter().filter(is_short), LITERALS) {
                cases.push(case(values, add_branch(Some(values)), false, true));
            }
            if language.is_dynamic() && !wraps {
                let wrong = wrongly_typed(call);
                cases.extend(wrong.iter().map(|it| case(it, branch, true, false)));
                if let Some(values) = chance.choice(&wrong) {
                    cases.push(case(values, add_branch(Some(values)), true, true));
                }
            }
        }
        Sheet {
            name: format!("{}{}", language.extension, if wraps { "-wrap" } else { "" }),
            language,
            wraps,
            calls,
            cases,
            branches,
            reference: OnceLock::new(),
        }
    }

    pub fn file(&self) -> String {
        format!("p.{}", self.language.extension)
    }

    /// The program with some of the calls. Each stands on the same line, whichever are there.
    pub fn program(&self, calls: &Range<usize>, has_literals: bool) -> String {
        let text = |branch: &Branch| {
            if calls.contains(&branch.call) && (has_literals || !branch.is_literal) {
                branch.text.clone()
            } else {
                "\n".repeat(branch.text.lines().count())
            }
        };
        let branches = String::from_iter(self.branches.iter().map(text));
        self.language.program.replace("BRANCHES\n", &branches)
    }

    /// Runs a command of chalkc's on the program.
    pub fn chalkc(&self, desk: &Desk, first: &[&str], last: &[&str], input: &[u8]) -> Ran {
        let overflow = if self.wraps {
            "--overflow=wrap"
        } else {
            "--overflow=error"
        };
        let own = ["--message-format=short", overflow, &self.file()];
        desk.feed(CHALKC, &[first, &own, last].concat(), input)
            .quiet()
    }

    pub fn run(&self, desk: &Desk, options: &[&str], input: &[u8]) -> Ran {
        let arguments = [&["--"], &ARGUMENTS[..]].concat();
        self.chalkc(desk, &[&["run"], options].concat(), &arguments, input)
    }

    /// Runs some cases, and starts the program again after each that ends it.
    pub fn outcomes(&self, cases: &[&Case], start: impl Fn(&[u8]) -> Ran) -> Vec<Outcome> {
        let request = |case: &&Case| {
            self.language
                .request(case.branch, &self.calls[case.call], &case.values)
        };
        let requests = Vec::from_iter(cases.iter().map(request));
        let mut outcomes = Vec::new();
        while outcomes.len() < cases.len() {
            let ran = start(&[&requests[outcomes.len()..].concat()[..], b"-1\n"].concat());
            let mut printed = Vec::from_iter(ran.out.split("|\n").map(String::from));
            let last = Ran {
                out: printed.pop().unwrap(),
                ..ran
            };
            outcomes.extend(printed.into_iter().map(Outcome::Printed));
            if outcomes.len() < cases.len() {
                // Any other status is not the program's own, and every case would end so.
                let is_own = last.status == Some(70) || last.err.is_empty();
                assert!(
                    is_own,
                    "{}: {:.3000}",
                    self.describe(cases[outcomes.len()]),
                    last.err
                );
                outcomes.push(Outcome::Ended(last));
            } else {
                assert_eq!((last.status, &*last.out, &*last.err), (Some(0), "", ""));
            }
        }
        outcomes
    }

    /// What the interpreter does. It is started often, so it gets one call at a time to compile.
    pub fn reference(&self) -> &[Outcome] {
        self.reference.get_or_init(|| {
            let desk = Desk::new();
            let of_call = |call: usize| {
                desk.write(&self.file(), self.program(&(call..call + 1), true));
                let cases = Vec::from_iter(self.cases.iter().filter(|case| case.call == call));
                self.outcomes(&cases, |input| self.run(&desk, &["--interpret"], input))
            };
            (0..self.calls.len()).flat_map(of_call).collect()
        })
    }

    /// Whether two results are the same, but for a last digit that may differ.
    pub fn agree(&self, case: &Case, one: &str, other: &str) -> bool {
        let parts = |text: &str| {
            let (mantissa, power) = text.split_once('p')?;
            mantissa.parse::<f64>().ok().zip(power.parse::<i32>().ok())
        };
        match (self.calls[case.call].gives, parts(one), parts(other)) {
            (Gives::Roughly, Some((a, a_power)), Some((b, b_power))) => {
                (a - b * 2_f64.powi(b_power - a_power)).abs() <= 2.0
            }
            _ => one == other,
        }
    }

    pub fn describe(&self, case: &Case) -> String {
        let values = Vec::from_iter(case.values.iter().map(Value::in_python)).join(", ");
        let how = if case.is_literal { "the literals " } else { "" };
        format!("{} on {how}{values:.200}", self.calls[case.call].code)
    }
}

#[track_caller]
pub fn assert_none(faults: &[String]) {
    assert!(
        faults.is_empty(),
        "{} cases are wrong:\n{:.6000}",
        faults.len(),
        faults.join("\n")
    );
}
