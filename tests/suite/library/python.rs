//! Python, which shares nothing with chalkc, says what each case gives and which are errors.

use super::calls::Gives;
use super::sheet::{Case, Outcome, Sheet, assert_none, sheets};
use super::values::{Numbers, Value};
use crate::support::{Desk, test};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let trial = |sheet: &'static Sheet| {
        let name = format!("library::python::{}", sheet.name);
        test(name, &["python3"], || the_interpreter_agrees(sheet))
    };
    sheets().iter().map(trial).collect()
}

/// What the expressions may use, besides `bits` (0 for floats), `wraps` and `truths`.
const DEFINITIONS: [(&str, &str); 17] = [
    ("number", "int if bits else float"),
    (
        "wrapped",
        "lambda n: (n + 2**(bits - 1)) % 2**bits - 2**(bits - 1)",
    ),
    ("fits", "lambda n: wrapped(n) == n if bits else isfinite(n)"),
    (
        "is_whole",
        "lambda n: bits or n % 1 == 0 and abs(n) < 2**63",
    ),
    (
        "numeral",
        r"rb'\d+' if bits else rb'(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?'",
    ),
    (
        "is_number",
        "lambda s: bool(re.fullmatch(b'[-+]?' + numeral, s.strip())) and fits(number(s))",
    ),
    (
        "named",
        "lambda n: b'NaN' if n != n else b'Infinity' if n > 0 else b'-Infinity'",
    ),
    (
        "fixed",
        r"lambda n, i: re.sub(rb'^-(?=[0.]*$)', b'', b'%.*f' % (i, n))
         if isfinite(n) else named(n)",
    ),
    (
        "power",
        "lambda a, b: nan if a != a or b != b \
         else copysign(inf, a if b % 2 == 1 else 1) \
         if a and b != 1 and b * log2(abs(a)) >= 1024 else a**b",
    ),
    (
        "has_order",
        "lambda c: len(c) < 2 or set(map(type, c)) in ({number}, {bytes})",
    ),
    ("rank", "lambda key: (1,) if key != key else (0, key)"),
    (
        "order",
        "lambda keys: sorted(range(len(keys)), key=lambda at: rank(keys[at]))",
    ),
    (
        "arrange",
        "lambda c, keys: c.__setitem__(slice(None), [c[at] for at in order(keys)])",
    ),
    (
        "printed",
        r#"lambda v, quote=b'': b'null' if v is None else quote + v + quote if type(v) is bytes
         else b'[%s]' % b','.join(printed(it, b'"') for it in v) if type(v) is list
         else b'%d' % v if bits else b'%.15G' % (v + 0.0) if isfinite(v) else named(v)"#,
    ),
    (
        "exact",
        "lambda n: b'%dp%d' % (frexp(n)[0] * 2**53, frexp(n)[1] - 53) if n and isfinite(n) \
         else b'%g' % n if n == 0 else named(n)",
    ),
    (
        "shown",
        r#"lambda v, quote=b'': truths[v] if type(v) is bool else exact(v) if type(v) is float
         else b'[%s]' % b''.join(shown(it, b"'") + b';' for it in v) if type(v) is list
         else printed(v, quote)"#,
    ),
    (
        "output",
        "lambda *all: '?' if ... in all else all[0] if all and type(all[0]) is str else ''.join(\
         chr(it) if 32 <= it < 127 else f'<{it}>' for it in b''.join(map(shown, all)))",
    ),
];

/// A line of Python that prints what the program should, or `error`, or `?` if anything will do.
fn question(sheet: &Sheet, case: &Case) -> String {
    if case.has_wrong_type {
        return "print('error|')".into();
    }
    let call = &sheet.calls[case.call];
    let letters = call.letters();
    let names = letters.iter().map(char::to_string).chain(["line".into()]);
    let assign = |(name, value): (String, &Value)| format!("{name} = {}; ", value.in_python());
    let values = String::from_iter(names.zip(&case.values).map(assign));
    let among = |some: &'static str| letters.iter().filter(|it| some.contains(**it));
    let wholes = String::from_iter(
        among("ij").map(|it| format!("is_whole({it}) and [{it} := int({it})] and ")),
    );
    let lists = String::from_iter(among("ckwzm").map(|it| format!(", {it}")));
    let (python, needs) = (&call.python, &call.needs);
    let or_empty = if call.gives == Gives::Nothing {
        " or b''"
    } else {
        ""
    };
    let answer = format!("output(({python}){or_empty}{lists}) if {wholes}({needs}) else 'error'");
    format!("{values}print({answer}, end='|\\n')")
}

fn answers(sheet: &Sheet) -> String {
    let bits = match sheet.language.numbers {
        Numbers::Bits(bits) => bits,
        Numbers::Floats => 0,
    };
    let (wraps, [no, yes]) = (u8::from(sheet.wraps), sheet.language.truths);
    let mut lines = vec![
        "import re; from fractions import Fraction; from math import *; del pow".into(),
        format!("bits, wraps, truths = {bits}, {wraps}, (b'{no}', b'{yes}')"),
    ];
    lines.extend(DEFINITIONS.map(|(name, value)| format!("{name} = ({value})")));
    lines.extend(sheet.cases.iter().map(|case| question(sheet, case)));
    let script = lines.join("\n");
    Desk::new()
        .feed("python3", &["-Xutf8", "-"], script.as_bytes())
        .ok()
}

fn the_interpreter_agrees(sheet: &Sheet) {
    let answers = answers(sheet);
    let answers = Vec::from_iter(answers.split_terminator("|\n"));
    assert_eq!(answers.len(), sheet.cases.len());
    let mut faults = Vec::new();
    for ((case, outcome), answer) in sheet.cases.iter().zip(sheet.reference()).zip(answers) {
        let is_right = match outcome {
            Outcome::Printed(text) => answer == "?" || sheet.agree(case, text, answer),
            Outcome::Ended(ran) if ran.status == Some(70) => answer == "error",
            Outcome::Ended(ran) => answer == format!("exit {}", ran.status.unwrap()),
        };
        if !is_right {
            let found = format!("{outcome:?}");
            faults.push(format!(
                "{}: {found:.300}, not {answer:.300}",
                sheet.describe(case)
            ));
        }
    }
    assert_none(&faults);
}
