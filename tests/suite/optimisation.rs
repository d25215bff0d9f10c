//! What the stages look like, and that the passes do what makes the C fast and readable.

use crate::support::{Desk, ROOT};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        examples_as_c,
        other_stages,
        cmple_tokens_of_any_text,
        only_the_runtime_in_use_is_emitted,
        checks_go_only_where_they_cannot_fail,
        released_pass_names_still_work,
    ]
}

fn own_part(c: &str) -> &str {
    &c[c.find("/* ---- ").unwrap()..]
}

fn examples_as_c() {
    let desk = Desk::new();
    for name in [
        "factorial.sl",
        "hailstones.dpc",
        "primes.albi",
        "guess.cmp",
        "merge_sort.x",
    ] {
        let emit = || {
            desk.shell(&format!("cd '{ROOT}/examples' && $CHALKC emit c {name}"))
                .ok()
        };
        assert_eq!(emit(), emit(), "the same input gives the same bytes");
        insta::assert_snapshot!(name, own_part(&emit()));
    }
}

fn other_stages() {
    let program =
        "Sentence s = \"n\";\nfor (Number i = 0; i < 2; i++) s += -i * 2; // twice\nwrite(s);\n";
    let desk = Desk::with("p.cmp", program);
    let stages = ["tokens", "ast", "ir", "ir --after ownership"];
    let shown = stages.map(|stage| {
        format!(
            "--- emit {stage}\n{}",
            desk.shell(&format!("$CHALKC emit {stage} p.cmp")).ok()
        )
    });
    insta::assert_snapshot!("stages", format!("{program}{}", shown.concat()));
}

fn cmple_tokens_of_any_text() {
    let desk = Desk::with(
        "p.cmp",
        "then if Tralse } <= @ 2.5 \"a\" ~ b\nc ~ pi x_1 \"open",
    );
    insta::assert_snapshot!("tokens", desk.chalkc(&["emit", "tokens", "p.cmp"]).ok());
}

fn c_for(file: &str, text: &str) -> String {
    chalkc::compile(file, text, &chalkc::Options::default())
        .c
        .unwrap()
}

fn only_the_runtime_in_use_is_emitted() {
    let hello = c_for("p.sl", "PRINT \"Hello\";");
    assert!(
        hello.lines().count() < 130 && !hello.contains("malloc") && !hello.contains("double"),
        "{hello}"
    );
    assert!(
        !c_for(
            "p.sl",
            "FUNCTION NUMERIC F() RETURN 1; END FUNCTION NUMERIC MAIN() PRINT F(); END"
        )
        .contains("depth")
    );
}

fn checks_go_only_where_they_cannot_fail() {
    let summing = |bound: &str| {
        format!("fun start(a) {{ i = 0\nwhile (i {bound} len(a)) {{ print(a[i])\ni = i + 1 }} }}")
    };
    let inside = c_for("p.x", &summing("<"));
    assert!(
        own_part(&inside).contains("CHALK_ITEMS(chalk_string *, v_a)[v_i]")
            && own_part(&inside).contains("v_i++")
    );
    assert!(
        !own_part(&inside).contains("chalk_retain") && !own_part(&inside).contains("chalk_value")
    );
    let testing = "fun start() { v = input()\nif (type(v) == \"string\") { print(v) } }";
    assert!(
        own_part(&c_for("p.x", testing))
            .contains("if (v_v.tag == CHALK_STRING) {\n        chalk_print_string(v_v.as.string);")
    );
    assert!(
        own_part(&c_for("p.x", &summing("<="))).contains("CHALK_ITEM(chalk_string *, v_a, v_i, ")
    );
}

fn released_pass_names_still_work() {
    let desk = Desk::with("p.cmp", "Number n; write(n++ + n);");
    let after = |pass: &str| desk.chalkc(&["emit", "ir", "--after", pass, "p.cmp"]).ok();
    for pass in [
        "types",
        "prune",
        "localise",
        "ranges",
        "strings",
        "dead-stores",
        "initialise",
    ] {
        assert!(after(pass).contains('{'), "{pass}");
    }
    for pass in ["order", "borrowing", "ownership"] {
        assert_eq!(after(pass), after("sequence"));
    }
}
