//! The cases for every row of the library's table, and what Python makes of them.
//!
//! An argument's letter gives its type: `a` and `b` are numbers, `i` and `j` whole ones, `s`, `t`
//! and `u` texts, `c` and `k` lists of numbers, and `w` and `z` lists of texts. In X, `v` is
//! anything and `m` any list. A value for a call with no arguments is a `line` of the input.

use super::drivers::Language;
use super::values::{Numbers, Pool, Value};
use super::values::{edge_texts, haystacks, lists_of, needles, numbers, numerals};
use super::values::{random_floats, texts};
use Gives::*;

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

fn text(kind: Numbers) -> Vec<Call> {
    let (edges, empty, ab) = (edge_texts(), texts(&[""]), texts(&["ab"]));
    let parts = [needles(), empty.clone()].concat();
    let search = |code, gives, python| call(code, gives, python).on(&[&haystacks(), &parts]);
    let change = |code, gives, python| call(code, gives, python).on(&[&edges]);
    let pad = |code, python: &str| {
        let width = "i + sum(0x80 <= byte <= 0xBF for byte in s)";
        call(code, Text, &format!("{python}({width})"))
            .needs("i >= 0")
            .on(&[&edges[..8], &numbers("3 0 1 4 12")])
            .on(&[&ab, &kind.never_counts()])
    };
    let (zero, nowhere) = (numbers("0"), [kind.far(), kind.never_counts()].concat());
    vec![
        change("length(s)", Number, "number(len(s))"),
        call("substring(s, i, j)", Text, "s[i:j]")
            .needs("0 <= i <= j <= len(s)")
            .on(&[&edges[4..5], &numbers("0 1 2"), &numbers("2 3 4")])
            .on(&[&edges[..3], &numbers("0 1"), &numbers("0 1")])
            .on(&[&ab, &numbers("2 3"), &numbers("2 3")])
            .on(&[&ab, &zero, &nowhere])
            .on(&[&ab, &nowhere, &zero]),
        search("find(s, t)", Number, "number(s.find(t))"),
        search("contains(s, t)", Truth, "t in s"),
        search("starts_with(s, t)", Truth, "s.startswith(t)"),
        search("ends_with(s, t)", Truth, "s.endswith(t)"),
        change("is_digit(s)", Truth, "s.isdigit()"),
        change("is_letter(s)", Truth, "s.isalpha()"),
        call("replace(s, t, u)", Text, "s.replace(t, u)")
            .needs("t")
            .on(&[&haystacks(), &needles(), &texts(&["a\0a", ""])])
            .on(&[&edges[..2], &empty, &ab]),
        call("repeat(s, i)", Text, "s and s * i")
            .needs("i >= 0")
            .on(&[&edges[..6], &numbers("3 0 1")])
            .on(&[&empty, &nowhere]),
        change("upper(s)", Text, "s.upper()"),
        change("lower(s)", Text, "s.lower()"),
        change("trim(s)", Text, "s.strip()"),
        pad("pad_left(s, i)", "s.rjust"),
        pad("pad_right(s, i)", "s.ljust"),
        call("ord(s)", Number, "number(ord(s))")
            .needs("len(s) == 1")
            .on(&[&[&edges[2..8], &empty].concat()]),
        call("chr(i)", Text, "bytes([i])")
            .needs("0 <= i <= 255")
            .on(&[&[numbers("65 0 127 128 255 256"), nowhere].concat()]),
        change("text(s)", Text, "s"),
        call("text(a)", Text, "printed(a)").on(&[&kind.edges()]),
        call("number(s)", Number, "number(s)")
            .needs("is_number(s)")
            .on(&[&numerals()]),
        call("is_number(s)", Truth, "is_number(s)").on(&[&[numerals(), edges.clone()].concat()]),
    ]
}

fn any_numbers(kind: Numbers) -> Vec<Call> {
    let edges = kind.edges();
    let divisors = Vec::from_iter(
        edges
            .iter()
            .filter(|it| !numbers("0 -0.0").contains(it))
            .cloned(),
    );
    let extreme = |name: &str| {
        let python = format!("nan if a != a or b != b else {name}(a, b)");
        call(&format!("{name}(a, b)"), Number, &python).on(&[&edges, &edges])
    };
    let [lows, highs] = [
        kind.pool("1 -3", "least", "-9007199254740992"),
        kind.pool("1 6", "most", "9007199254740992"),
    ];
    let wrong = kind.pool("-4", "", "1.5 nan inf 9007199254740994");
    vec![
        extreme("min"),
        extreme("max"),
        call("mod(a, b)", Number, "a % b")
            .needs("b != 0")
            .on(&[&edges, &divisors])
            .on(&[&numbers("5"), &kind.pool("0", "", "-0.0")]),
        call("random(a, b)", Number, "a if a == b else ...")
            .needs("a <= b and (bits or a % 1 == b % 1 == 0 and max(-a, b) <= 2**53)")
            .on(&[&lows, &highs])
            .on(&[&numbers("1"), &wrong])
            .on(&[&wrong, &numbers("9")]),
        call("seed(i)", Nothing, "None")
            .on(&[&[numbers("0"), kind.far(), kind.never_counts()].concat()]),
    ]
}

pub fn overflowing(kind: Numbers) -> Vec<Call> {
    vec![
        call("abs(a)", Number, "wrapped(abs(a))")
            .needs("wraps or fits(abs(a))")
            .on(&[&kind.edges()]),
        call("pow(a, b)", Number, "wrapped(pow(a, b, 2**bits))")
            .needs("b >= 0 and (wraps or abs(a) < 2 or b < 64 and fits(a**b))")
            .on(&[&kind.edges(), &numbers("1 0 2 3")])
            .on(&[&numbers("0 1 -1 3"), &kind.pool("-1 64", "most", "")])
            .on(&[&numbers("2 -2"), &numbers("30 31 32 62 63 64")])
            .on_pairs("46340 2  46341 2  65536 2  10 9  10 10  10 18  10 19  3 39  3 40  -8 21"),
    ]
}

fn integers(kind: Numbers) -> Vec<Call> {
    let root = call("sqrt(a)", Number, "isqrt(a)").needs("a >= 0");
    let mut all = overflowing(kind);
    all.push(root.on(&[&[kind.edges(), kind.near_squares()].concat()]));
    all
}

fn floats() -> Vec<Call> {
    let kind = Numbers::Floats;
    let (edges, batch) = (kind.edges(), random_floats(240));
    let spelled = |spell: fn(&f64) -> String| Vec::from_iter(batch.iter().map(spell));
    let random = numbers(&spelled(|it| format!("{it:e}")).join(" "));
    let sizes = numbers(&spelled(|it| format!("{:e}", it.abs())).join(" "));
    let ties = numbers(
        "-0.5 1.5 2.5 0.49999999999999994 -0.3 0.125 0.375 1.005 9.995 99.5 -0.004 1e21 \
         4503599627370495.5 -4503599627370497 2147483648.5 9223372036854775808",
    );
    let all = [&edges[..], &ties, &random[..40]].concat();
    let whole = |code, python: &str| {
        let python = format!("copysign({python}, a) if isfinite(a) else a");
        call(code, Number, &python).on(&[&all])
    };
    let wave = |name: &str| {
        let python = format!("{name}(a) if isfinite(a) else nan");
        call(&format!("{name}(a)"), Roughly, &python).on(&[&all])
    };
    // Half way between 1 and the next float, and then over it by a digit that is very far away.
    let tie = "1.00000000000000011102230246251565404236316680908203125";
    let long = [
        tie.into(),
        format!("{tie}{}1", "0".repeat(1100)),
        format!("1{}e-400", "0".repeat(400)),
    ];
    let mut fixed = call("fixed(a, i)", Text, "fixed(a, i)")
        .needs("0 <= i <= 20")
        .on(&[&[&edges[..], &ties].concat(), &numbers("2 0 1 20")])
        .on(&[
            &numbers("1"),
            &[numbers("21"), kind.never_counts()].concat(),
        ]);
    let places = (0..=20)
        .cycle()
        .map(|places| Value::Number(places.to_string()));
    fixed
        .cases
        .extend(random.iter().zip(places).map(|(a, i)| vec![a.clone(), i]));
    vec![
        fixed,
        call("number(s)", Number, "float(s)")
            .on(&[&texts(&spelled(|it| format!("{it:e}")))])
            .on(&[&texts(&spelled(|it| format!("{it:.24E}"))[..80])])
            .on(&[&texts(&long)]),
        call("abs(a)", Number, "abs(a)").on(&[&edges]),
        call("pow(a, b)", Roughly, "power(a, b)")
            .needs("not (a < 0 and isfinite(b) and b % 1 or a == 0 and b < 0)")
            .on(&[&numbers("2 1 0.5 26 5e-324 1e308 inf nan"), &edges])
            .on(&[&edges, &numbers("0 1 2 3 1025 inf nan")])
            .on_pairs("-2 -3  -inf -3  0 0.5  0 -1  -0.0 -inf  -8 0.5  -inf 0.5"),
        call("pow(a, b)", Number, "float(Fraction(a) ** int(b))")
            .on(&[&numbers("10 -10 5"), &numbers("3 7 15 21 22")])
            .on_pairs("3 33  -7 17  6 33  2 53  2 1023  -2 1023  94906265 2  2 -3  -4 -5  2 -1074"),
        call("sqrt(a)", Number, "sqrt(a)")
            .needs("not a < 0")
            .on(&[&[&edges[..], &kind.near_squares(), &sizes[..80]].concat()]),
        whole("floor(a)", "floor(a)"),
        whole("ceil(a)", "ceil(a)"),
        whole("round(a)", "floor(abs(Fraction(a)) + Fraction(1, 2))"),
        wave("sin"),
        wave("cos"),
        wave("tan"),
        call("atan2(a, b)", Roughly, "atan2(a, b)").on(&[&edges, &edges]),
        call("exp(a)", Roughly, "inf if a > 709.79 else exp(a)").on(&[&[
            &all[..],
            &numbers("709 710 -746"),
        ]
        .concat()]),
        call("log(a)", Roughly, "log(a)")
            .needs("not a <= 0")
            .on(&[&[&edges[..], &sizes[..40]].concat()]),
        call("radians(a)", Number, "radians(a)")
            .on(&[&[&all[..], &numbers("90 180 360")].concat()]),
        call("random_fraction()", Number, "...").on(&[]),
    ]
}

fn lists(kind: Numbers) -> Vec<Call> {
    let (figures, words) = (kind.edges(), edge_texts());
    let mut all = lists_with(kind, ['c', 'a'], &figures, [NumberList, Number]);
    all.extend(lists_with(kind, ['w', 's'], &words, [TextList, Text]));
    let (figure_lists, word_lists) = (lists_of(&figures), lists_of(&words));
    let places = |list: &Value| match list {
        Value::List(keys) => Value::List(
            (0..keys.len())
                .map(|at| Value::Number(at.to_string()))
                .collect(),
        ),
        _ => unreachable!(),
    };
    let sort_by = |list: char, keys: char, cases: Vec<Vec<Value>>| Call {
        cases,
        ..call(
            &format!("sort_by({list}, {keys})"),
            Nothing,
            &format!("sort_by({list}, {keys})"),
        )
        .needs(&format!(
            "{list} is not {keys} and len({list}) == len({keys})"
        ))
    };
    let numbered = |lists: &Pool| {
        lists
            .iter()
            .map(|keys| vec![places(keys), keys.clone()])
            .collect()
    };
    let paired = word_lists
        .iter()
        .zip(&figure_lists)
        .map(|(w, k)| vec![w.clone(), k.clone()]);
    all.extend([
        sort_by('c', 'k', numbered(&figure_lists)).on(&[&figure_lists[..2], &figure_lists[1..3]]),
        sort_by('c', 'z', numbered(&word_lists)),
        sort_by('w', 'k', paired.collect()),
        sort_by(
            'c',
            'c',
            Vec::from_iter(figure_lists[..2].iter().map(|it| vec![it.clone(); 2])),
        ),
        call("split(s)", TextList, "s.split()").on(&[&words]),
        call("split(s, t)", TextList, "s.split(t)")
            .needs("t")
            .on(&[&haystacks(), &needles()])
            .on(&[&words[..2], &texts(&[""])]),
    ]);
    all
}

/// The calls for one type of list, given the letters for a list and an element, and their types.
fn lists_with(
    kind: Numbers,
    [list, element]: [char; 2],
    elements: &[Value],
    [many, one]: [Gives; 2],
) -> Vec<Call> {
    let spell = |text: &str| {
        text.replace('L', &list.to_string())
            .replace('E', &element.to_string())
    };
    let call = |code, gives, python| call(&spell(code), gives, &spell(python));
    let lists = lists_of(elements);
    let (three, long, some) = (&lists[..1], &lists[4..], &elements[3..4]);
    // What is wrong with a position does not depend on the elements.
    let nowhere = match one {
        Number => [kind.far(), kind.never_counts()].concat(),
        _ => numbers("-1"),
    };
    let positions = [numbers("1 0 2 3 4"), nowhere.clone()].concat();
    let (zero, ends) = (numbers("0"), numbers("0 75 149"));
    let is_equal = "[it == E for it in L]";
    let position = format!("number(({is_equal} + [True]).index(True) if any({is_equal}) else -1)");
    let is_there = format!("any({is_equal})");
    vec![
        call("length(L)", Number, "number(len(L))").on(&[&lists]),
        call("append(L, E)", Nothing, "L.append(E)").on(&[&lists, some]),
        call("insert(L, i, E)", Nothing, "L.insert(i, E)")
            .needs(&spell("0 <= i <= len(L)"))
            .on(&[three, &positions, some])
            .on(&[&lists[1..], &zero, some]),
        call("remove_at(L, i)", one, "L.pop(i)")
            .needs(&spell("0 <= i < len(L)"))
            .on(&[three, &positions])
            .on(&[&lists[1..4], &zero])
            .on(&[long, &ends[1..]]),
        call("pop(L)", one, "L.pop()")
            .needs(&spell("L"))
            .on(&[&lists]),
        call("find(L, E)", Number, &position)
            .on(&[&lists[..4], &elements[..4]])
            .on(&[&[Value::List(elements.into())], elements]),
        call("contains(L, E)", Truth, &is_there)
            .on(&[&lists[..4], &elements[..4]])
            .on(&[&[Value::List(elements.into())], elements]),
        call("sort(L)", Nothing, "sort_by(L[:], L)")
            .needs(&spell("has_order(L)"))
            .on(&[&lists]),
        call("reverse(L)", Nothing, "L.reverse()").on(&[&lists]),
        call("shuffle(L)", Nothing, "... if L[1:] else None").on(&[&lists]),
        call("copy(L)", many, "L[:]").on(&[&lists]),
        call("slice(L, i, j)", many, "L[i:j]")
            .needs(&spell("0 <= i <= j <= len(L)"))
            .on(&[three, &numbers("1 0 3"), &numbers("3 1")])
            .on(&[&lists[1..2], &zero, &numbers("0 1")])
            .on(&[long, &ends[1..2], &numbers("150")])
            .on(&[three, &zero, &nowhere])
            .on(&[three, &nowhere[..1], &zero]),
        call("filled(i, E)", many, "[E] * i")
            .needs("i >= 0")
            .on(&[&numbers("2 0 1"), elements])
            .on(&[&numbers("150"), some])
            .on(&[&kind.never_counts(), some]),
        call("join(L, t)", Text, "t.join(map(printed, L))")
            .on(&[&lists, &texts(&[",\0"])])
            .on(&[three, &texts(&[""])]),
    ]
}

fn dynamic() -> Vec<Call> {
    let flat = [numbers("1"), texts(&["1"]), vec![Value::Null]].concat();
    let nested = Value::List(vec![Value::List(flat.clone())]);
    let any = [
        flat.clone(),
        vec![Value::List(flat), nested, Value::List(Vec::new())],
    ]
    .concat();
    let lines = texts(&["a b", "", " é\t"]);
    let unordered = [Value::Null, Value::List(Vec::new())].map(|it| Value::List(vec![it; 2]));
    let mut all = lists_with(Numbers::Bits(32), ['m', 'v'], &any, [Anything, Anything]);
    all.extend([
        call("sort_by(c, m)", Nothing, "sort_by(c, m)")
            .needs("len(c) == len(m) and has_order(m)")
            .on(&[
                &[Value::List(numbers("1 2"))],
                &[
                    &[Value::List(numbers("4 3"))],
                    &unordered[..],
                    &lists_of(&any)[3..4],
                ]
                .concat(),
            ]),
        call("text(v)", Text, "printed(v)").on(&[&any]),
        call("print(s)", Nothing, "s.decode()").on(&[&lines]),
        call("println(s)", Nothing, "s.decode() + '\\n'").on(&[&lines]),
        call("input()", Text, "line").on(&[&lines]),
        call("int(s)", Number, "int(s)")
            .needs("is_number(s) and s.strip() == s.strip(b' \\t')")
            .on(&[&texts(&[
                "12",
                " \t-7 ",
                "-2147483648",
                "2147483648",
                "",
                "2.5",
                "1\n",
            ])]),
        call(
            "type(v)",
            Text,
            "{int: b'int', bytes: b'string', list: b'list'}.get(type(v), b'null')",
        )
        .on(&[&any]),
    ]);
    all
}
