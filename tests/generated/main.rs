//! Random valid programs must behave the same interpreted and compiled: output, error and exit status.
//! `CHALKC_SEEDS=0..2000 cargo test --test generated` tries more of them than the usual few.

mod expression;
mod statement;
#[path = "../support/mod.rs"]
mod support;

use support::{CHALKC, Desk, SANITIZE, STRICT};

#[derive(Clone, Copy, PartialEq)]
enum Language {
    Slang,
    DeepC,
    Albitor,
    Cmple,
    X,
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Number,
    Boolean,
    Text,
    Numbers,
    Texts,
    Record,
    /// A list of lists of numbers.
    Grid,
    /// A variable that changes its type.
    Mixed,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    /// Loop counters are never assigned to, so that every loop ends.
    is_counter: bool,
}

struct Function {
    name: String,
    parameters: Vec<Type>,
    result: Type,
}

struct Generator {
    language: Language,
    random: fastrand::Rng,
    variables: Vec<Variable>,
    functions: Vec<Function>,
    /// deepC declares everything first.
    declarations: String,
    result: Option<Type>,
    names: usize,
    loops: usize,
    /// In how many of a thousand choices this program does something that may well fail.
    daring: u32,
}

const INPUT: &[u8] = b"3\n-2\n7\n0\n12\n5\n1\n40\n";

fn compare(language: Language, extension: &str, seed: u64) {
    let mut random = fastrand::Rng::with_seed(seed);
    let daring = [0, 4, 15, 60][random.usize(..4)];
    let options = [&[][..], &[], &["--classic"], &["--overflow", "wrap"]][random.usize(..4)];
    let (variables, functions, declarations) = (Vec::new(), Vec::new(), String::new());
    let mut generator = Generator {
        language,
        random,
        variables,
        functions,
        declarations,
        result: None,
        names: 0,
        loops: 0,
        daring,
    };
    let (file, program) = (format!("p.{extension}"), generator.program());
    let desk = Desk::with(&file, &program);
    let context = format!("{options:?}\n{program}");

    let run = [
        &["run", "--interpret", "--message-format", "short", &file],
        options,
    ]
    .concat();
    let expected = desk.feed(CHALKC, &run, INPUT).quiet();
    assert!(
        matches!(expected.status, Some(0 | 70)),
        "{}\n{context}",
        expected.err
    );
    let emitted = desk.chalkc(&[&["emit", "c", &file, "-o", "p.c"], options].concat());
    assert_eq!(emitted.status, Some(0), "{}\n{context}", emitted.err);
    let (compiler, extra) = match seed % 8 {
        0 => ("cc", &SANITIZE[..]),
        1 | 5 if which::which("clang").is_ok() => ("clang", &[][..]),
        _ => ("cc", &[][..]),
    };
    let built = desk.tool(
        compiler,
        &[&STRICT[..], extra, &["-O2", "p.c", "-o", "p"]].concat(),
    );
    assert_eq!(built.status, Some(0), "{}\n{context}", built.err);
    assert_eq!(
        desk.feed(desk.path("p"), &[], INPUT),
        expected,
        "\n{context}"
    );
}

fn main() -> std::process::ExitCode {
    let seeds = std::env::var("CHALKC_SEEDS").unwrap_or("0..16".into());
    let (first, end) = seeds
        .split_once("..")
        .map(|(a, b)| (a.parse::<u64>().unwrap(), b.parse().unwrap()))
        .unwrap();
    let languages = [
        (Language::Slang, "sl"),
        (Language::DeepC, "dpc"),
        (Language::Albitor, "albi"),
        (Language::Cmple, "cmp"),
        (Language::X, "x"),
    ];
    let trials = (first..end).flat_map(|seed| {
        languages.map(|(language, extension)| {
            support::test(format!("{extension}::{seed}"), &["cc"], move || {
                compare(language, extension, seed)
            })
        })
    });
    support::run_all(trials.collect())
}
