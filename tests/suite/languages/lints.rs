//! Each lint finds its mistake, and passes the right programs that look most like it.

use serde_json::Value;

use crate::support::{Desk, ROOT};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        mistakes_are_found,
        right_programs_draw_nothing,
        the_examples_and_benchmarks_draw_nothing,
        every_lint_is_in_the_manual,
    ]
}

/// A lint, an extension, and a program. In X, statements without a `fun` go into `start`.
const MISTAKES: &[(&str, &str, &str)] = &[
    (
        "always-same",
        "x",
        "m = map(); if (m) { println(\"full\") }",
    ),
    (
        "endless-loop",
        "x",
        "m = map(); while (contains(m, 1)) { println(\"1\") }",
    ),
    (
        "endless-loop",
        "cmp",
        "Comp P { Number n; } Collection [P] all; while (all[0].n < 3) { P p = all[0]; p.n++; }",
    ),
    (
        "past-the-end",
        "cmp",
        "Comp P { Number n; } Collection [P] all; all[length(all)].n = 1;",
    ),
    ("empty-body", "cmp", "Number n; if (n > 1); write(n);"),
    (
        "empty-body",
        "cmp",
        "for (Number i = 0; i < 3; i++);\n    write(1);",
    ),
    ("empty-body", "cmp", "None f(); { write(1); }"),
    (
        "misleading-indentation",
        "cmp",
        "Number n;\nwhile (n < 3)\n\tif (n > 1)\n\t\twrite(n++);\n\twrite(n++);",
    ),
    (
        "endless-loop",
        "dpc",
        "begin integer i; integer j; while i < 3 do j++ end_while end.",
    ),
    (
        "endless-loop",
        "albi",
        "begin { int j; for (int i = 0; i < 3; j++) { } } end",
    ),
    (
        "endless-loop",
        "x",
        "a = [1]; i = 0; while (i < len(a)) { print(str(a[i])) }",
    ),
    (
        "endless-loop",
        "x",
        "x = 1; a = []; while (type(x) < \"j\") { append(a, 1) }",
    ),
    (
        "endless-loop",
        "cmp",
        "Sentence s = \"ab\"; Collection [Number] a; while (length(s) > 0) append(a, 1);",
    ),
    (
        "single-pass",
        "sl",
        "FUNCTION BOOLEAN MAIN() NUMERIC i; WHILE i < 3 i = i + 1; RETURN TRUE; WEND END",
    ),
    (
        "single-pass",
        "cmp",
        "for (Number i = 0; i < 3; i++) if (i == 2) return; else stop;",
    ),
    (
        "past-the-end",
        "x",
        "a = [1]; i = 0; while (i <= len(a)) { if (a[i] == 2) { break }; i = i + 1 }",
    ),
    (
        "past-the-end",
        "cmp",
        "Sentence s = \"ab\"; write(s[length(s)]);",
    ),
    (
        "past-the-end",
        "cmp",
        "Sentence s = \"ab\"; if (true) for (Number i = length(s); i >= 0; i--) write(s[i]);",
    ),
    (
        "unused-result",
        "cmp",
        "Number twice(Number n) { return 2 * n; } twice(1);",
    ),
    ("unused-result", "x", "n = 1; str(n)"),
    ("unused-result", "x", "n = 1; n == 2"),
    (
        "unused-value",
        "x",
        "total = 0; totl = total + 1; print(str(total))",
    ),
    (
        "unused-value",
        "cmp",
        "Comp P { Number age; } None grow(P p) { write(p.age); p.age++; } grow(P);",
    ),
    (
        "unused-value",
        "cmp",
        "None clear(Number n) { n = 0; } clear(1);",
    ),
    ("missing-global", "x", "best = 0\nfun start() { best = 5 }"),
    (
        "unassigned",
        "x",
        "i = 0; while (i < 3) { sum = sum + i; i = i + 1 }",
    ),
    ("unassigned", "cmp", "Number age; Number next = age + 1;"),
    (
        "no-result",
        "x",
        "a = []; a = append(a, 1); print(str(len(a)))",
    ),
    (
        "no-result",
        "sl",
        "FUNCTION NUMERIC F() PRINT 1; END FUNCTION BOOLEAN MAIN() PRINT F(); END",
    ),
    ("always-same", "x", "if (input() == 1) { print(\"a\") }"),
    (
        "always-same",
        "x",
        "name = input(); if (name) { print(name) }",
    ),
    (
        "always-same",
        "x",
        "s = input(); if (s == \"y\" or \"Y\") { print(s) }",
    ),
    (
        "always-same",
        "albi",
        "begin { int n; print(n != 1 or n != 2); } end",
    ),
    ("always-same", "cmp", "Number n; write(n < 0 && 100 < n);"),
    ("tight-not", "x", "n = 1; print(str(not n == 2))"),
    (
        "unreachable",
        "cmp",
        "Number f(Tralse t) { if (t) return 1; else return 2; write(3); } write(f(true));",
    ),
    ("uncalled-main", "cmp", "None main() { write(1); }"),
    ("backslash-n", "sl", "PRINT \"a:\\n\";"),
    ("octal-escape", "x", "println(\"\\033[2J\")"),
    ("octal-escape", "cmp", "write(\"\\012\");"),
    ("encoding", "sl", "PRINT \"caf\u{fffd}\";"),
    ("certain-failure", "x", "print(1)"),
    (
        "certain-failure",
        "x",
        "fun odd(n) { return n % 2 == 1 }\nfun start() { n = 7; if (odd(n) and n > 0) { println(n) } }",
    ),
    (
        "certain-failure",
        "x",
        "on = true; if (on) { println(\"n = \" + 1) }",
    ),
    (
        "certain-failure",
        "x",
        "on = true; n = 1; if (on) { n = 2 }; println(n)",
    ),
    ("unused-result", "x", "n = 1; n == 0 and n + 1"),
    ("no-result", "x", "n = 1; n = n == 0 and println(\"none\")"),
    ("unused-result", "cmp", "Sentence s; upper(s);"),
    (
        "unused-result",
        "cmp",
        "Collection [Number] a; slice(a, 0, 0);",
    ),
    ("unused-result", "sl", "NUMERIC n; Sqrt(n);"),
    (
        "unused-result",
        "dpc",
        "begin string s; s == \"\" ? text(s) : write(s) end.",
    ),
    (
        "unused-result",
        "albi",
        "begin { s = \"a\"; replace(s, \"a\", \"b\"); } end",
    ),
    (
        "endless-loop",
        "sl",
        "NUMERIC n; WHILE abs(n) < 3 PRINT random(1, 6); WEND",
    ),
    ("unreachable", "albi", "begin { exit(0); print(1); } end"),
    ("no-result", "x", "a = [2, 1]; a = sort(a)"),
    ("rough-pi", "cmp", "Number d; write(tan(-(d * pi) / 180));"),
    ("bare-text", "dpc", "begin string s; s := read_line end."),
    ("bare-text", "dpc", "begin integer count; print(coumt) end."),
    ("pasted-text", "sl", "PRINT “a”;"),
];

const RIGHT: &[(&str, &str)] = &[
    (
        "x",
        "ids = map(); while (len(ids) < 3) { ids[len(ids)] = 1 }",
    ),
    (
        "x",
        "m = map(); m[1] = 2; while (contains(m, 1)) { remove(m, 1) }",
    ),
    (
        "cmp",
        "Map [Number, Number] m; m[length(m)] = 1; for (Number i = 1; i <= length(m); i++) write(m[i]);",
    ),
    (
        "cmp",
        "Map [Number, Number] m; while (!contains(m, 1)) read(m[1]);",
    ),
    (
        "cmp",
        "Comp P { Number n; } Collection [P] all = {{1}}; while (all[0].n < 5) all[0].n++; write(all);",
    ),
    (
        "cmp",
        "Comp P { Number n; } Number f(Map [Number, P] m) { m[0].n = 1; return 1; } Map [Number, P] m; f(m); write(m);",
    ),
    (
        "x",
        "fun need_text(v) { if (type(v) != \"string\") { exit(1) } }\nfun start() { v = 7; need_text(v); println(v) }",
    ),
    (
        "x",
        "fun fail() { exit(1) }\nfun start() { v = 7; is_text = false; if (not is_text) { fail() }; println(v) }",
    ),
    (
        "cmp",
        "write(sin(3.14) + pi * cos(radians(60)) + sqrt(pi));",
    ),
    ("cmp", "Number sin(Number n) { return n; } write(sin(pi));"),
    ("cmp", "None upper(Sentence s) { write(s); } upper(\"a\");"),
    (
        "cmp",
        "Collection [Number] a = {1, 2}; pop(a); remove_at(a, 0); read_line(); number(\"1\");",
    ),
    (
        "albi",
        "begin { on = true; while (on) { if (read_number() == 0) { exit(0); } } } end",
    ),
    (
        "cmp",
        "None quit() { exit(0); } None play(Tralse on) { while (on) if (has_word()) quit(); } play(true);",
    ),
    (
        "cmp",
        "Collection [Number] a = {1, 2}; while (length(a) > 1) pop(a); while (contains(a, 1)) remove_at(a, 0); while (pop(a) > 0) { }",
    ),
    (
        "cmp",
        "Collection [Number] a = {2, 1}; while (a[0] > a[1]) shuffle(a); while (join(a, \"\") == \"12\") reverse(a);",
    ),
    (
        "dpc",
        "begin integer n := 6; while random(1, n) != n do print(again) end_while; while n > 0 and has_word() do print(read_word()) end_while end.",
    ),
    (
        "x",
        "fun roll(n) { return random(1, n) }\nfun start() { n = 6; while (roll(n) != n) { print(\".\") }; roll(n) }",
    ),
    (
        "cmp",
        "Sentence s = \"ab\"; for (Number i = 0; i <= length(s); i++) { if (i == length(s)) exit(0); write(s[i]); }",
    ),
    (
        "x",
        "a = [1]; insert(a, len(a), 2); println(substring(\"ab\", 0, len(a))); println(str(slice(a, 0, len(a))))",
    ),
    (
        "x",
        "a = [1]; insert(a, 0, \"s\"); println(a[0]); b = filled(2, \"s\"); println(pop(b) + split(\"a b\")[0])",
    ),
    (
        "x",
        "a = [1, \"s\"]; reverse(a); println(a[0]); if (contains(a, 1)) { println(join(a, \"\")) }",
    ),
    (
        "x",
        "v = 7; if (type([v][0]) != \"string\") { exit(1) }; println(v)",
    ),
    (
        "x",
        "fun need(n) { if (n > 0) { return n }; exit(1) }\nfun start() { println(str(need(1))) }",
    ),
    (
        "sl",
        "FUNCTION NUMERIC F(NUMERIC n) IF n > 0 THEN RETURN n; ENDIF exit(1); END FUNCTION BOOLEAN MAIN() PRINT F(1); END",
    ),
    ("cmp", "Number f() { exit(1); return 0; } write(f());"),
    (
        "x",
        "n = 1; n == 0 and println(\"none\"); n == 0 or (n > 5 and println(\"many\"))",
    ),
    (
        "x",
        "fun show() { println(\"a\") }\nfun start(all) { len(all) == 0 and show() }",
    ),
    (
        "x",
        "fun is_text(v) { return type(v) == \"string\" }\nfun start() { v = 7; if (is_text(v)) { println(v) }; is_text(v) and println(v) }",
    ),
    (
        "x",
        "fun is_text(v) { return type(v) == \"string\" }\nfun show(v) { println(v) }\nfun start() { v = 7; if (not is_text(v)) { return }; show(v); if (v == \"a\") { print(v) } }",
    ),
    (
        "x",
        "fun show(v, is_text) { if (is_text) { println(v) } else { println(str(v)) } }\nfun start() { show(7, false) }",
    ),
    (
        "x",
        "v = 7; kind = type(v); if (kind == \"string\") { println(v) } elif (kind == type([])) { print(v[0]) }",
    ),
    (
        "x",
        "v = 7; kind = 1; if (type(v) == \"int\") { kind = 2 }; while (kind == 1) { println(v); kind = 0 }",
    ),
    (
        "x",
        "a = [7]; if (type(a[0]) == \"string\") { println(a[0]) }",
    ),
    ("x", r#"println("a\0b \\033 \09")"#),
    ("sl", "PRINT \"\\033\"; // caf\u{fffd}"),
    (
        "x",
        "fun has(a, v) { x = a[0]; return x == v }\nfun start() { print(str(has([1], \"a\"))) }",
    ),
    (
        "x",
        "list = [1]; last = list[0]; int(input()); print(str(not len(list) == not 0))",
    ),
    (
        "cmp",
        "Collection [Number] a; None grow() { append(a, 0); } for (Number i = length(a); i > 1; i--) { grow(); a[i] = 1; }",
    ),
    ("cmp", "if (true) write(1); else;\nwrite(2);"),
    ("sl", "PRINT \"docs\\notes.txt\";"),
    (
        "cmp",
        "Number i;\nfor (i = 0; i < 3; i++);\nwrite(i);\nwhile (i-- > 0)\n    ;\nwrite(i);",
    ),
    (
        "cmp",
        "Number n;\nif (n > 1)\n    write(1);\nwrite(2);\nif (n > 1) {\n    write(1); }\n    write(2);",
    ),
    (
        "cmp",
        "Number g; None step() { g++; } while (g < 3) step();",
    ),
    (
        "cmp",
        "Collection [Number] a, b = a; while (length(a) < 3) append(b, 1);",
    ),
    (
        "cmp",
        "Number n; while (n == 0) read(n); while (n > 0) { if (true) stop; } do { stop; } while (false);",
    ),
    (
        "cmp",
        "Tralse ready(); Tralse on = true; while (on && !ready()) { }",
    ),
    (
        "cmp",
        "Sentence s = \"ab\"; for (Number i = 1; i <= length(s); i++) write(s[i - 1]);",
    ),
    (
        "cmp",
        "Sentence s = \"ab\"; for (Number i = 0; i <= length(s); i++) if (i == length(s) || s[i] == \" \") write(i);",
    ),
    (
        "cmp",
        "Sentence s = \"ab\"; for (Number i = 0; i <= length(s); i++) { if (i == length(s)) stop; write(s[i]); }",
    ),
    (
        "cmp",
        "Number shown(Number n) { write(n); return n; } shown(1);",
    ),
    (
        "cmp",
        "Comp P { Number n; } P older(P p) { p.n++; return p; } None count(P p) { while (p.n > 0) { write(1); p.n--; } } count(older(P));",
    ),
    (
        "cmp",
        "Number f(Number n) { switch (n) { case 1: case 2: return 1; stop; } while (true) return 2; return 0; } write(f(1));",
    ),
    (
        "cmp",
        "Number n; write(n < 1 || n >= 1); write(n > 0 && n < 1); write(n == 1 || n == 2);",
    ),
    ("sl", "PRINT \"C:\\notes\\new\"; PRINT \"\\nas\\files\";"),
    (
        "albi",
        "begin { row1 = 1; row2 = 2; mid = 3; min = 4; int total; int totals = 1; print(row1 + mid + total); } end",
    ),
    (
        "x",
        "i = 5\nfun start() { i = 0; while (i < 3) { i = i + 1 } }",
    ),
    (
        "x",
        "line = input(); while (line != null and line != \"\") { line = input() }",
    ),
    (
        "x",
        "fun same(a, b) { return a == b }\nfun start() { print(str(same(1, 1) + same(\"a\", \"b\") + same(\"a\", 1))) }",
    ),
    (
        "x",
        "fun show(n) { print(str(n)) }\nfun pass(n) { return show(n) }\nfun start() { pass(1); a = 1; print(str(a < 2 == true)) }",
    ),
];

fn warnings(extension: &str, program: &str, options: &[&str]) -> Vec<Value> {
    let is_body = extension == "x" && !program.contains("fun ");
    let text = if is_body {
        &format!("fun start() {{ {program} }}")
    } else {
        program
    };
    let file = format!("p.{extension}");
    let ran = Desk::with(&file, text)
        .chalkc(&[&["check", "--message-format", "json", &file], options].concat());
    assert_eq!(ran.status, Some(0), "{program}\n{}", ran.err);
    ran.err
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn mistakes_are_found() {
    for &(lint, extension, program) in MISTAKES {
        let found = warnings(extension, program, &[]);
        assert!(
            found.len() == 1 && found[0]["lint"] == lint,
            "{program}\n{found:?}"
        );
        assert!(
            warnings(extension, program, &["--allow", lint]).is_empty(),
            "{program}"
        );
    }
}

fn right_programs_draw_nothing() {
    for &(extension, program) in RIGHT {
        let found = warnings(extension, program, &[]);
        assert!(found.is_empty(), "{program}\n{found:?}");
    }
}

fn the_examples_and_benchmarks_draw_nothing() {
    let folders = ["examples", "benches"].map(|folder| format!("{ROOT}/{folder}"));
    let ran = Desk::new().chalkc(&["check", &folders[0], &folders[1]]);
    assert_eq!((ran.status, ran.err.as_str()), (Some(0), ""));
}

fn every_lint_is_in_the_manual() {
    let manual = std::fs::read_to_string(format!("{ROOT}/docs/messages.md")).unwrap();
    let refusal = Desk::new().chalkc(&["check", "--allow", "?", "p.x"]).err;
    let names = refusal
        .split_once("possible values: ")
        .unwrap()
        .1
        .split_once(']')
        .unwrap()
        .0;
    for name in names.split(", ") {
        assert!(manual.contains(&format!("| `{name}` |")), "{name}");
    }
}
