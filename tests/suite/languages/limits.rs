//! Both sides of each limit that `docs/limits.md` puts on source, under a cap on memory and on
//! processor time.

use libtest_mimic::Trial;

use crate::support::{Desk, Ran, STRICT, is_full_matrix, is_sampled, test};

const EXTENSIONS: [&str; 5] = ["sl", "dpc", "albi", "cmp", "x"];

/// Generous enough for a debug build, and far too little for anything exponential or, at these
/// sizes, quadratic.
pub fn capped(desk: &Desk, arguments: &str) -> Ran {
    desk.shell(&format!(
        "ulimit -v 3000000; ulimit -t 60; $CHALKC {arguments} --message-format short"
    ))
}

/// A program with a number `n`, which is 1 but cannot be seen to be.
fn program(extension: &str, statements: &str) -> String {
    match extension {
        "sl" => format!("NUMERIC n; WHILE n * n < 1 n = n + 1; WEND\n{statements}"),
        "dpc" => format!("begin integer n; while n * n < 1 do n++ end_while;\n{statements} end."),
        "albi" => format!("begin {{ int n; while (n * n < 1) {{ n++; }}\n{statements} }} end"),
        "cmp" => format!("Number n; while (n * n < 1) n++;\n{statements}"),
        _ => format!("fun start() {{ n = 0; while (n * n < 1) {{ n = n + 1 }}\n{statements} }}"),
    }
}

fn print(extension: &str, value: &str) -> String {
    match extension {
        "sl" => format!("PRINTLINE {value};"),
        "cmp" => format!("write({value}); write(\"\\n\");"),
        "x" => format!("println(str({value}));"),
        _ => format!("print({value});"),
    }
}

fn nest(depth: usize, open: &str, inner: &str, close: &str) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

fn blocks(extension: &str, depth: usize, inner: &str) -> String {
    match extension {
        "sl" => nest(depth, "IF n > 0 THEN ", inner, " ENDIF"),
        "dpc" => nest(depth, "if n > 0 then ", inner, " end_if;"),
        _ => nest(depth, "if (n > 0) { ", inner, " }"),
    }
}

/// Each kind of nesting, with what it prints at an even depth.
fn nestings(extension: &str, depth: usize) -> [(String, usize); 3] {
    [
        (print(extension, &nest(depth, "(n + ", "n", ")")), depth + 1),
        (print(extension, &nest(depth, "- ", "n", "")), 1),
        (blocks(extension, depth, &print(extension, "n")), 1),
    ]
}

fn chain(extension: &str) -> Option<String> {
    let (link, test) = match extension {
        "albi" => ("else if", "n * 1999"),
        "cmp" => ("otherwise", "\"\" + n * 1999"),
        "x" => ("elif", "n * 1999"),
        _ => return None,
    };
    let quote = if extension == "cmp" { "\"" } else { "" };
    let arms = (0..2000).map(|arm| {
        format!(
            "({test} == {quote}{arm}{quote}) {{ {} }}\n",
            print(extension, &arm.to_string())
        )
    });
    Some(format!(
        "if {}",
        arms.collect::<Vec<String>>().join(&format!("{link} "))
    ))
}

fn lists(extension: &str) -> Option<String> {
    let elements = |last: &str| {
        (1..20_000)
            .map(|element| format!("{element}, "))
            .collect::<String>()
            + last
    };
    let (constant, computed) = (elements("0"), elements("n"));
    match extension {
        "cmp" => Some(format!(
            "Collection [Number] a = {{{constant}}}, b = {{{computed}}}; {}",
            print("cmp", "a[19998] + b[19999]")
        )),
        "x" => Some(format!(
            "a = [{constant}]; b = [{computed}]; {}",
            print("x", "a[19998] + b[19999]")
        )),
        _ => None,
    }
}

/// Statements that are long or deep but within the limits, with what they print.
fn within(extension: &str) -> Vec<(&'static str, String, String)> {
    let text = "ab? ".repeat(25_000);
    let (statements, printed): (String, String) = nestings(extension, 200)
        .into_iter()
        .map(|(s, value)| (s, format!("{value}\n")))
        .unzip();
    // `print` is itself a call in X, and holds one of `str`.
    let depth = if extension == "x" { 198 } else { 200 };
    let calls = print(extension, &nest(depth, "max(0, ", "n", ")"));
    let mut cases = vec![
        ("nesting", statements, printed),
        ("calls", calls, "1\n".into()),
        (
            "sum",
            print(extension, &vec!["n"; 10_000].join(" + ")),
            "10000\n".into(),
        ),
        (
            "string",
            print(extension, &format!("\"{text}\"")),
            text + "\n",
        ),
    ];
    cases.extend(chain(extension).map(|chain| ("chain", chain, "1999\n".into())));
    cases.extend(lists(extension).map(|lists| ("list", lists, "20000\n".into())));
    cases
}

fn works(extension: &str, statements: &str, printed: &str, how: &str) {
    let file = format!("p.{extension}");
    let desk = Desk::with(&file, program(extension, statements));
    let ran = if how == "interpreter" {
        capped(&desk, &format!("run --interpret {file}"))
    } else {
        capped(&desk, &format!("emit c {file} -o p.c")).ok();
        let strict = STRICT.join(" ");
        desk.shell(&format!("ulimit -t 60; {how} {strict} -O2 p.c -o p && ./p"))
    };
    // `assert_eq!` would show all of a very long output.
    let out = ran.ok();
    assert!(
        out == printed,
        "printed {} bytes: {out:.200}\nexpected {} bytes: {printed:.200}",
        out.len(),
        printed.len()
    );
}

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        deeper_nesting_is_refused,
        deeper_type_is_refused,
        larger_source_is_refused,
        longest_expression_fits_the_stack,
        longest_expression_is_compiled["tcc"],
        highest_tree_fits_the_stack,
        longest_chain_of_calls_fits_the_stack,
        longer_expression_is_refused,
        larger_record_is_refused,
        no_parse_is_exponential,
        no_analysis_of_a_loop_is_exponential,
        messages_stay_few_and_short,
    ];
    let mut number = 0;
    for extension in EXTENSIONS {
        for (name, statements, printed) in within(extension) {
            for (how, tools) in [
                ("interpreter", &[][..]),
                ("gcc", &["gcc"]),
                ("clang", &["clang"]),
            ] {
                number += 1;
                // An optimising C compiler takes seconds over each of these.
                let every = if how == "interpreter" { 2 } else { 29 };
                if !is_sampled(number, every) {
                    continue;
                }
                let (statements, printed) = (statements.clone(), printed.clone());
                trials.push(test(
                    format!("languages::limits::{name}::{extension}::{how}"),
                    tools,
                    move || works(extension, &statements, &printed, how),
                ));
            }
        }
    }
    trials
}

fn check(extension: &str, statements: &str) -> Ran {
    capped(
        &Desk::with(&format!("p.{extension}"), program(extension, statements)),
        &format!("check p.{extension}"),
    )
}

fn deeper_nesting_is_refused() {
    // Just past the limit the tree builder refuses; far past it the parser has to, before its stack
    // runs out.
    const ABSURD: usize = 300_000;
    let mut number = 0;
    for extension in EXTENSIONS {
        for (statements, _) in nestings(extension, 201) {
            check(extension, &statements).fails(1, "nested more than 200 levels");
        }
        for (statements, _) in nestings(extension, ABSURD) {
            if is_sampled(number, 7) {
                check(extension, &statements).fails(1, "nested more than 200 levels");
            }
            number += 1;
        }
    }
    check("dpc", &print("dpc", &nest(ABSURD, "not ", "true", "")))
        .fails(1, "nested more than 200 levels");
    for extension in ["dpc", "albi"] {
        for depth in [201, ABSURD] {
            check(extension, &(nest(depth, "abs(", "n", ")") + ";"))
                .fails(1, "nested more than 200 levels");
        }
    }
    let calls = format!("BEGIN\nPUSH 1\n{}", "CALL abs 1\n".repeat(201));
    capped(&Desk::with("p.idpc", calls), "check p.idpc").fails(1, "nested more than 200 levels");
    check("x", &nest(201, "[", "", "]")).fails(1, "nested more than 200 levels");
    let listing = format!(
        "BEGIN\n{}",
        "IFBEGIN\nPUSH_BOOLEAN true\nJUMP ELSE_BEGIN\n".repeat(201)
    );
    capped(&Desk::with("p.idpc", listing), "check p.idpc").fails(1, "nested more than 200 levels");
}

fn no_analysis_of_a_loop_is_exponential() {
    let factors: String = (0..30)
        .map(|i| format!("p{i} = n > {i}\nq{i} = n < {i}\n"))
        .collect();
    let product: String = (0..30).map(|i| format!(" * (p{i} + q{i})")).collect();
    let inner = "[0]".repeat(40);
    let statements = format!(
        "a = []\nappend(a, a)\n{factors}i = 0\n\
         while (i < 3) {{ i = i + len(a{inner}) + 1{product} }}\nprintln(str(i))"
    );
    let desk = Desk::with("p.x", program("x", &statements));
    assert!(capped(&desk, "emit c p.x").ok().contains("while (v_i < 3)"));
}

fn deeper_type_is_refused() {
    let check = |text: String| capped(&Desk::with("p.cmp", text), "check p.cmp");
    for open in ["Collection [", "Map [Number, "] {
        let ran = check(nest(200, open, "Number", "]") + " v;");
        assert_eq!((ran.status, ran.err.as_str()), (Some(0), ""));
        for depth in [201, 3000, 100_000] {
            check(nest(depth, open, "Number", "]") + " v;")
                .fails(1, "this type is nested more than 200");
        }
        check(nest(150, open, "3", "]") + " v;").fails(1, "but found `3`");
        check(nest(150, open, "Number", "") + " v;").fails(1, "expected `]`");
    }
}

fn larger_source_is_refused() {
    let padded = |size: usize| format!("PRINT 1;{}", " ".repeat(size - 8));
    // An unoptimised parser takes many seconds over the largest file.
    if is_full_matrix() {
        let desk = Desk::with("p.sl", padded(16 << 20));
        assert_eq!(capped(&desk, "run --interpret p.sl").ok(), "1");
    }
    capped(&Desk::with("p.sl", padded((16 << 20) + 1)), "check p.sl")
        .fails(2, "larger than 16 MiB");
    capped(&Desk::new(), "check --lang x /dev/zero").fails(2, "larger than 16 MiB");
}

/// An operator that can be chained in a language, and an operand for it.
struct Chain {
    extension: &'static str,
    operator: &'static str,
    operand: &'static str,
    /// What the IR calls the operator.
    operation: &'static str,
    /// What the longest chain prints, and what it prints under `--classic`.
    values: [&'static str; 2],
}

impl Chain {
    fn printed(&self, operators: usize) -> String {
        let operands = vec![self.operand; operators + 1];
        print(self.extension, &operands.join(self.operator))
    }

    /// What a command prints for a program with this many operators.
    fn through(&self, command: &str, operators: usize) -> String {
        let file = format!("p.{}", self.extension);
        let desk = Desk::with(&file, program(self.extension, &self.printed(operators)));
        capped(&desk, &format!("{command} {file}")).ok()
    }
}

const CHAINS: [Chain; 4] = [
    Chain {
        extension: "cmp",
        operator: " && ",
        operand: "true",
        operation: "and",
        values: ["true", "true"],
    },
    Chain {
        extension: "x",
        operator: " + ",
        operand: "n",
        operation: "checked_add",
        values: ["50001", "50001"],
    },
    Chain {
        extension: "sl",
        operator: " - ",
        operand: "n",
        operation: "subtract",
        values: ["-49999", "1"],
    },
    Chain {
        extension: "albi",
        operator: " or ",
        operand: "true",
        operation: "or",
        values: ["true", "true"],
    },
];

/// Every stage walks the tree by recursion, which works only if the chain has been cut into pieces.
fn longest_expression_fits_the_stack() {
    for (number, chain) in CHAINS.iter().enumerate() {
        if is_sampled(number, 4) {
            assert_eq!(
                chain.through("run --interpret", 50_000).trim(),
                chain.values[0]
            );
        }
        let listings = [
            ("emit ast", chain.operator.trim()),
            ("emit ir", chain.operation),
        ];
        for (turn, (stage, name)) in (1..).zip(listings) {
            let count = |operators| {
                let listing = chain.through(stage, operators);
                listing
                    .split([' ', '\n', '(', '#'])
                    .filter(|&word| word == name)
                    .count()
            };
            // The rest of the program may have the same operator.
            if is_sampled(number + turn, 4) {
                assert_eq!(count(50_000) - count(1), 49_999, "{stage}: {name}");
            }
        }
    }
}

fn longest_expression_is_compiled() {
    let commands = ["run --cc tcc", "run --cc tcc --classic"];
    for (number, chain) in CHAINS.iter().enumerate() {
        for (turn, (command, value)) in commands.into_iter().zip(chain.values).enumerate() {
            if is_sampled(2 * number + turn, 5) {
                assert_eq!(chain.through(command, 50_000).trim(), value, "{command}");
            }
        }
    }
}

/// Blocks, brackets and calls at their limits all at once, with operators of every level between.
fn highest_tree_fits_the_stack() {
    let (open, close) = ("(0 or 1 and 1 == 1 < 1 + 1 * -", ")");
    let value = nest(198, &format!("f({open}"), "1", &format!("{close})"));
    let body = nest(198, "if (f(1)) { ", &print("x", &value), " }");
    let desk = Desk::with(
        "p.x",
        format!("fun f(a) {{ return a }}\nfun start() {{ {body} }}"),
    );
    assert_eq!(capped(&desk, "run --interpret p.x").ok(), "0\n");
    if is_full_matrix() {
        assert!(capped(&desk, "emit c p.x").ok().contains("int main"));
    }
}

/// Type inference follows each call as it meets it.
fn longest_chain_of_calls_fits_the_stack() {
    let function = |i: usize| format!("fun f{i}(n) {{ return f{}(n) + 1 }}\n", i + 1);
    let functions: String = (0..10_000).map(function).collect();
    let ends = "fun f10000(n) { return n }\nfun start() { print(str(f0(0))) }";
    let desk = Desk::with("p.x", functions + ends);
    assert_eq!(capped(&desk, "run --interpret p.x").ok(), "10000");
}

fn longer_expression_is_refused() {
    for (number, chain) in CHAINS.iter().enumerate() {
        if is_sampled(number, 2) {
            check(chain.extension, &chain.printed(50_001)).fails(1, "more than 50000 operators");
        }
    }
}

fn larger_record_is_refused() {
    let doubling = |levels: usize| {
        (1..=levels)
            .map(|level| format!("Comp R{level} {{ R{} a, b; }}\n", level - 1))
            .collect::<String>()
    };
    check("cmp", &format!("Comp R0 {{ Number x; }}\n{}", doubling(10))).ok();
    check("cmp", &format!("Comp R0 {{ Number x; }}\n{}", doubling(60)))
        .fails(1, "makes the record too large");
}

fn no_parse_is_exponential() {
    for extension in EXTENSIONS {
        check(extension, &print(extension, &nest(150, "(n < (", "$", ""))).fails(1, "`$`");
        check(extension, &blocks(extension, 150, "$")).fails(1, "`$`");
    }
    check(
        "dpc",
        &nest(150, "if ((n > 0)) then n > 0 ? n++ : n--; ", "$", ""),
    )
    .fails(1, "`$`");
    check("dpc", &nest(150, "f(", "$", "")).fails(1, "`$`");
    check(
        "dpc",
        &nest(150, "if f(n) then f(n) ? f(n) : n := f(n); ", "$", ""),
    )
    .fails(1, "`$`");
    check("albi", &nest(150, "f(n ? f(", "$", "")).fails(1, "`$`");
    check("albi", &nest(150, "f(n) ? { f(n); ", "$", "")).fails(1, "`$`");
    check("albi", &nest(150, "n > 0 ? { ", "$", "")).fails(1, "`$`");
    check("albi", &nest(150, "n > 0 ? (", "$", "")).fails(1, "`$`");
    check(
        "cmp",
        &nest(60, "if (true) if (true) if (true) n++; else { ", "$", ""),
    )
    .fails(1, "`$`");
    check("cmp", &nest(150, "f({", "$", "")).fails(1, "`$`");
    check("x", &nest(150, "f(n[", "$", "")).fails(1, "`$`");
    let loops = (0..199)
        .map(|i| format!("for (Number i{i} = 0; i{i} < n; i{i}++) "))
        .collect::<String>()
        + "write(n);";
    assert!(
        capped(&Desk::with("p.cmp", program("cmp", &loops)), "emit c p.cmp")
            .ok()
            .contains("int64_t v_i198")
    );
}

fn messages_stay_few_and_short() {
    let statements = if is_full_matrix() { 120_000 } else { 6_000 };
    let start = "PRINT 1; ".repeat(statements) + "PRINT ";
    let desk = Desk::with("line.sl", format!("{start}{};", "x".repeat(8 * statements)));
    let place = format!("line.sl:1:{}", start.len() + 1);
    let message = desk.chalkc(&["check", "line.sl"]).fails(1, &place).err;
    assert!(message.len() < 600, "{message:.1000}");
    desk.write(
        "many.sl",
        (0..30_000)
            .map(|i| format!("PRINT x{i};\n"))
            .collect::<String>(),
    );
    assert_eq!(
        capped(&desk, "check many.sl")
            .fails(1, "29950 more messages not shown")
            .err
            .lines()
            .count(),
        51
    );
}
