//! In each language, a program that makes whichever call its input asks for.
//!
//! It reads the number of a branch and a value for each of its letters, runs the branch, and prints
//! the result `r` and a bar, until it reads -1. Nothing is lost in printing: a byte that is not
//! plain ASCII shows as `<200>`, and a float as `5p-1`, its mantissa and its power of two.

use super::calls::{Call, Gives};
use super::values::{Numbers, Value};

pub struct Language {
    pub extension: &'static str,
    pub numbers: Numbers,
    /// How it prints false and true.
    pub truths: [&'static str; 2],
    /// The variables that the program reads, in order.
    letters: &'static str,
    /// `BRANCHES` stands for the branches.
    pub program: &'static str,
    /// What goes before a branch's number, after that, after each statement, and at its end.
    punctuation: [&'static str; 4],
    assign: &'static str,
}

pub const LANGUAGES: [Language; 5] = [
    Language {
        extension: "sl",
        numbers: Numbers::Floats,
        truths: ["FALSE", "TRUE"],
        letters: "abijstu",
        program: include_str!("drivers/driver.sl"),
        punctuation: ["IF n ==", "THEN", ";", "ENDIF"],
        assign: "=",
    },
    Language {
        extension: "dpc",
        numbers: Numbers::Bits(32),
        truths: ["false", "true"],
        letters: "abijstu",
        program: include_str!("drivers/driver.dpc"),
        punctuation: ["if n ==", "then", ";", "end_if;"],
        assign: ":=",
    },
    Language {
        extension: "albi",
        numbers: Numbers::Bits(64),
        truths: ["false", "true"],
        letters: "abijstu",
        program: include_str!("drivers/driver.albi"),
        punctuation: ["if (n ==", ") {", ";", "}"],
        assign: "=",
    },
    Language {
        extension: "cmp",
        numbers: Numbers::Floats,
        truths: ["false", "true"],
        letters: "abijstuckwz",
        program: include_str!("drivers/driver.cmp"),
        punctuation: ["if (n ==", ") {", ";", "}"],
        assign: "=",
    },
    Language {
        extension: "x",
        numbers: Numbers::Bits(32),
        truths: ["0", "1"],
        letters: "abijstuckwzmv",
        program: include_str!("drivers/driver.x"),
        punctuation: ["if (n ==", ") {", "", "}"],
        assign: "=",
    },
];

fn is_list(letter: char) -> bool {
    "ckwzm".contains(letter)
}

impl Language {
    pub fn is_dynamic(&self) -> bool {
        self.extension == "x"
    }

    /// The branch that makes a call on the variables, or else on literals. It then shows the lists
    /// that it was given.
    pub fn branch(&self, number: usize, call: &Call, literals: Option<&[Value]>) -> String {
        let [before, after, stop, end] = self.punctuation;
        let (assign, (mut statements, code)) = (self.assign, self.call(call, literals));
        statements.push(match call.gives {
            Gives::Nothing => code,
            gives => format!("r {assign} {}", self.shown(gives, &code)),
        });
        for letter in call.letters().into_iter().filter(|&it| is_list(it)) {
            let gives = if "ck".contains(letter) {
                Gives::NumberList
            } else {
                Gives::TextList
            };
            statements.push(format!(
                "r {assign} r + {}",
                self.shown(gives, &letter.to_string())
            ));
        }
        let body = String::from_iter(statements.iter().map(|it| format!("{it}{stop}\n")));
        format!("{before} {number} {after}\n{body}{end}\n")
    }

    /// The statements that set a call's lists, and the call.
    fn call(&self, call: &Call, literals: Option<&[Value]>) -> (Vec<String>, String) {
        let (mut statements, mut arguments) = (Vec::new(), Vec::new());
        for (position, letter) in call.letters().into_iter().enumerate() {
            match literals.map(|values| self.literal(&values[position])) {
                Some(literal) if is_list(letter) => {
                    statements.push(format!("{letter} = {literal}"));
                    arguments.push(letter.into());
                }
                literal => arguments.push(literal.unwrap_or(letter.into())),
            }
        }
        (
            statements,
            format!("{}({})", call.name(), arguments.join(", ")),
        )
    }

    /// A whole program that only makes a call, on its first case, and prints any result.
    pub fn alone(&self, call: &Call) -> String {
        let (mut statements, code) = self.call(call, Some(&call.cases[0]));
        let (frame, printing) = match self.extension {
            "sl" => ("@;", "PRINT @"),
            "dpc" => ("begin @ end.", "print(@)"),
            "albi" => ("begin { @; } end", "print(@)"),
            "cmp" => ("@;", "write(@)"),
            _ => ("fun start() { @ }", "print(str(@))"),
        };
        if self.extension == "cmp" {
            statements.dedup();
            for statement in &mut statements {
                let element = if statement.starts_with(['c', 'k']) {
                    "Number"
                } else {
                    "Sentence"
                };
                *statement = format!("Collection [{element}] {statement}");
            }
        }
        statements.push(match call.gives {
            Gives::Nothing => code,
            _ => printing.replace('@', &code),
        });
        frame.replace('@', &statements.join("; "))
    }

    fn shown(&self, gives: Gives, code: &str) -> String {
        let function = match gives {
            _ if self.is_dynamic() => "shown",
            Gives::Number | Gives::Roughly if self.numbers == Numbers::Floats => "exact",
            Gives::NumberList => "shown_numbers",
            Gives::TextList => "shown_texts",
            _ => "text",
        };
        format!("{function}({code})")
    }

    fn literal(&self, value: &Value) -> String {
        match value {
            Value::Null => "null".into(),
            Value::Number(number) => number
                .replace("nan", "(inf - inf)")
                .replace("inf", "(1e308 * 10)"),
            Value::Text(bytes) => match str::from_utf8(bytes) {
                Ok(text) if !text.contains(char::is_control) => format!("\"{text}\""),
                Ok(text)
                    if self.extension != "sl"
                        && !text.contains(|it: char| it != '\0' && it.is_control()) =>
                {
                    format!("\"{}\"", text.replace('\0', "\\0"))
                }
                _ => Vec::from_iter(bytes.iter().map(|byte| format!("chr({byte})"))).join(" + "),
            },
            Value::List(items) => {
                let items = Vec::from_iter(items.iter().map(|item| self.literal(item))).join(", ");
                if self.is_dynamic() {
                    format!("[{items}]")
                } else {
                    format!("{{{items}}}")
                }
            }
        }
    }

    /// The input that has the program run a branch.
    pub fn request(&self, branch: usize, call: &Call, values: &[Value]) -> Vec<u8> {
        let (letters, mut request) = (call.letters(), branch.to_string());
        for letter in self.letters.chars() {
            // For one that is not used, 0 is a number, a length, or X's null.
            match letters.iter().position(|&it| it == letter) {
                Some(position) => self.spell(&values[position], &mut request),
                None => request += " 0",
            }
        }
        let mut request = format!("{request}\n").into_bytes();
        if let ([], [Value::Text(line)]) = (&letters[..], values) {
            request.extend(line.iter().chain(b"\n"));
        }
        request
    }

    /// A text is its length and its codes, and a list likewise. In X a tag comes first.
    fn spell(&self, value: &Value, request: &mut String) {
        let (tag, first) = match value {
            Value::Null => (0, String::new()),
            Value::Number(number) => (1, number.clone()),
            Value::Text(bytes) => (2, bytes.len().to_string()),
            Value::List(items) => (3, items.len().to_string()),
        };
        if self.is_dynamic() {
            *request += &format!(" {tag}");
        }
        *request += &format!(" {first}");
        match value {
            Value::Text(bytes) => request.extend(bytes.iter().map(|byte| format!(" {byte}"))),
            Value::List(items) => items.iter().for_each(|item| self.spell(item, request)),
            Value::Null | Value::Number(_) => {}
        }
    }
}
