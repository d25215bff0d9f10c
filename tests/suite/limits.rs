//! Both sides of each limit in `docs/limits.md`, under a cap on memory and on processor time.

use libtest_mimic::Trial;

use crate::support::{Desk, Ran, test};

const EXTENSIONS: [&str; 5] = ["sl", "dpc", "albi", "cmp", "x"];

/// Generous enough for a debug build, and far too little for anything exponential or, at these sizes, quadratic.
fn capped(desk: &Desk, arguments: &str) -> Ran {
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
    let mut cases = vec![
        ("nesting", statements, printed),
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
    if how == "interpreter" {
        return assert!(capped(&desk, &format!("run --interpret {file}")).ok() == printed);
    }
    capped(&desk, &format!("emit c {file} -o p.c")).ok();
    let strict = crate::support::STRICT.join(" ");
    assert!(
        desk.shell(&format!("ulimit -t 60; {how} {strict} -O2 p.c -o p && ./p"))
            .ok()
            == printed
    );
}

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        deeper_nesting_is_refused,
        larger_source_is_refused,
        longer_expression_is_refused,
        larger_record_is_refused,
        no_parse_is_exponential,
        messages_stay_few_and_short,
        recursion_stops_at_the_same_call_everywhere["cc"],
        large_frames_stay_inside_the_stack["cc"],
        deep_lists_give_a_result_or_an_error["cc"],
        appending_takes_linear_time["cc"],
    ];
    for extension in EXTENSIONS {
        for (name, statements, printed) in within(extension) {
            for (how, tools) in [
                ("interpreter", &[][..]),
                ("gcc", &["gcc"]),
                ("clang", &["clang"]),
            ] {
                let (statements, printed) = (statements.clone(), printed.clone());
                trials.push(test(
                    format!("limits::{name}::{extension}::{how}"),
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
    for extension in EXTENSIONS {
        for (statements, _) in [201, 300_000]
            .into_iter()
            .flat_map(|depth| nestings(extension, depth))
        {
            check(extension, &statements).fails(1, "nested more than 200 levels");
        }
    }
    check("dpc", &print("dpc", &nest(300_000, "not ", "true", "")))
        .fails(1, "nested more than 200 levels");
    check("x", &nest(201, "[", "", "]")).fails(1, "nested more than 200 levels");
    let listing = format!(
        "BEGIN\n{}",
        "IFBEGIN\nPUSH_BOOLEAN true\nJUMP ELSE_BEGIN\n".repeat(201)
    );
    capped(&Desk::with("p.idpc", listing), "check p.idpc").fails(1, "nested more than 200 levels");
}

fn larger_source_is_refused() {
    let padded = |size: usize| format!("PRINT 1;{}", " ".repeat(size - 8));
    assert_eq!(
        capped(
            &Desk::with("p.sl", padded(16 << 20)),
            "run --interpret p.sl"
        )
        .ok(),
        "1"
    );
    capped(&Desk::with("p.sl", padded((16 << 20) + 1)), "check p.sl")
        .fails(2, "larger than 16 MiB");
    capped(&Desk::new(), "check --lang x /dev/zero").fails(2, "larger than 16 MiB");
}

fn longer_expression_is_refused() {
    for (extension, operator, value) in [
        ("sl", " - ", "n"),
        ("albi", " or ", "true"),
        ("x", " + ", "n"),
        ("cmp", " && ", "true"),
    ] {
        let chain = |operators: usize| print(extension, &vec![value; operators + 1].join(operator));
        let desk = Desk::with(
            &format!("p.{extension}"),
            program(extension, &chain(50_000)),
        );
        for stage in [
            "emit c",
            "emit c --classic",
            "emit ir",
            "emit ast",
            "run --interpret",
        ] {
            assert!(
                !capped(&desk, &format!("{stage} p.{extension}"))
                    .ok()
                    .is_empty()
            );
        }
        check(extension, &chain(50_001)).fails(1, "more than 50000 operators");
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
    check("albi", &nest(150, "n > 0 ? { n > 0 ? (", "$", "")).fails(1, "error");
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
    let desk = Desk::with(
        "line.sl",
        format!(
            "{}PRINT {};",
            "PRINT 1; ".repeat(120_000),
            "x".repeat(1_000_000)
        ),
    );
    assert!(
        desk.chalkc(&["check", "line.sl"])
            .fails(1, "line.sl:1:1080007")
            .err
            .len()
            < 600
    );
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

fn recursion_stops_at_the_same_call_everywhere() {
    let program = "fun down(n) {\nif (n >= 249999) { println(str(n)) }\ndown(n + 1)\n}\nfun start() { down(0) }";
    assert_eq!(
        Desk::with("p.x", program)
            .both(&["p.x"], b"")
            .fails(70, "p.x:3:1: runtime error: stack overflow")
            .out,
        "249999\n250000\n"
    );
}

fn large_frames_stay_inside_the_stack() {
    for (locals, depth, status) in [
        (150, 100_000, 0),
        (150, 1_000_000, 70),
        (1500, 1_000_000, 70),
    ] {
        let declarations: String = (0..locals)
            .map(|i| format!("Number a{i} = n / {};\n", i + 2))
            .collect();
        let sum: String = (0..locals).map(|i| format!(" + a{i}")).collect();
        let program = format!(
            "Number f(Number n) {{\nif (n == 0) return 0;\n{declarations}return f(n - 1){sum};\n}}\nwrite(f({depth}) > 0);"
        );
        let ran = Desk::with("p.cmp", program).chalkc(&["run", "-O0", "p.cmp"]);
        assert_eq!(
            (ran.status, ran.err.contains("stack overflow")),
            (Some(status), status == 70),
            "{ran:?}"
        );
    }
}

fn deep_lists_give_a_result_or_an_error() {
    let program = |depth: usize, last: &str| {
        format!(
            "fun chain() {{ c = 0; i = 0; while (i < {depth}) {{ c = [c]; i = i + 1 }}; return c }}\nfun start() {{ {last} }}"
        )
    };
    for (last, printed) in [
        ("print(str(len(str(chain()))))", "20001"),
        ("print(str(chain() == chain()))", "1"),
    ] {
        assert_eq!(
            Desk::with("p.x", program(10_000, last))
                .both(&["p.x"], b"")
                .ok(),
            printed
        );
        Desk::with("p.x", program(10_001, last))
            .both(&["p.x"], b"")
            .fails(70, "stack overflow");
    }
    let cycles = program(
        0,
        "a = [0]; a[0] = a; b = [0]; b[0] = b; print(str(a == b))",
    );
    Desk::with("p.x", cycles)
        .both(&["p.x"], b"")
        .fails(70, "stack overflow");
}

/// Copying each time would move about ten terabytes.
fn appending_takes_linear_time() {
    let program = "Sentence g; Comp R { Sentence s; } Collection [Sentence] c = {\"\"};\n\
        Sentence piece() { return \"0123456789\"; }\n\
        Number all() { Sentence s;\n\
        for (Number i = 0; i < 700000; i++) { s = s + piece(); g += piece(); R.s = R.s + \"01234\" + \"56789\"; c[0] += piece(); }\n\
        return length(s) + length(g) + length(R.s) + length(c[0]); }\nwrite(all());";
    let desk = Desk::with("p.cmp", program);
    desk.write(
        "front.sl",
        "STRING s; NUMERIC i; WHILE i < 3000000 s = \"abc\" + s; s = s + \"d\"; i = i + 1; WEND PRINT s == \"\";",
    );
    assert_eq!(
        [
            capped(&desk, "run p.cmp").ok(),
            capped(&desk, "run --interpret p.cmp").ok()
        ],
        ["28000000"; 2]
    );
    assert_eq!(capped(&desk, "run front.sl").ok(), "FALSE");
}
