//! What the stages look like, and that the passes do what makes the C fast and readable.

use crate::support::{Desk, ROOT};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        examples_as_c,
        other_stages,
        cmple_tokens_of_any_text,
        only_the_runtime_in_use_is_emitted,
        a_long_initial_value_does_not_multiply,
        checks_go_only_where_they_cannot_fail,
        each_list_has_its_own_element_type,
        a_list_used_as_a_record_needs_no_tags,
        loops_stand_twice_only_where_it_pays,
        floats_that_may_be_whole_get_a_fast_path,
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
        hello.lines().count() < 250 && !hello.contains("malloc") && !hello.contains("double"),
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

/// Ten levels of records hold it 1,024 times.
fn a_long_initial_value_does_not_multiply() {
    let sum = vec!["a"; 3000].join(" + ");
    let level = |n: usize| format!("Comp R{n} {{ R{} a, b; }}\n", n - 1);
    let levels: String = (1..=10).map(level).collect();
    let program =
        format!("Number a; read(a); Comp R0 {{ Number n = {sum}; }}\n{levels}write(R10);");
    assert!(c_for("p.cmp", &format!("None f() {{ }} {program}")).len() < 300_000);
    // In a block it may read locals, and so has to be copied.
    let ran = Desk::with("p.cmp", format!("{{ {program} }}")).chalkc(&["check", "p.cmp"]);
    assert_eq!(
        ran.fails(1, "one copy too many")
            .err
            .matches("error")
            .count(),
        1
    );
    // Likewise within a recursion, where a function of its own would count as a call.
    let recursive = program.replace("n = a", "n = f() + a") + "Number f() { R10 r; return 1; }";
    let ran = Desk::with("p.cmp", recursive).chalkc(&["check", "p.cmp"]);
    ran.fails(1, "one copy too many");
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

fn each_list_has_its_own_element_type() {
    let lists = "Comp Stack { Number top; }\nCollection [Number] a = {1}, b = {0.5}, c = {1};\n\
        c[0]++; Stack.top = 2; write(a[0] + b[0] + c[0] + Stack.top);";
    let c = c_for("p.cmp", lists);
    for line in [
        "v_a = chalk_new_list(CHALK_INT,",
        "v_b = chalk_new_list(CHALK_FLOAT,",
        "v_c = chalk_new_list(CHALK_WIDE_INT,",
        "int32_t m_top;",
    ] {
        assert!(c.contains(line), "{line}\n{}", own_part(&c));
    }
}

fn a_list_used_as_a_record_needs_no_tags() {
    let walk = "fun last(node) { while (node[2] != null) { node = node[2] }\nreturn node[1] }\n\
        fun start() { println(str(last([\"a\", 1, [\"b\", 2, null]]))) }";
    let c = c_for("p.x", walk);
    let start = c.rfind("f_last(chalk").unwrap();
    let last = &c[start..start + c[start..].find("\n}").unwrap()];
    assert!(last.contains("[1].as.integer"), "{last}");
    assert!(
        !last.contains("chalk_get") && !last.contains("chalk_retain"),
        "{last}"
    );
}

const SUM: &str = "Collection [Number] a;\n\
    Number sum(Number n) { Number s; for (Number i = 0; i < n; i++) s += a[i]; return s; }\n";

fn loops_stand_twice_only_where_it_pays() {
    let copies = |calls: &str, options: &str| {
        let desk = Desk::with("p.cmp", format!("{SUM}{calls}"));
        let c = desk.shell(&format!("$CHALKC emit c {options} p.cmp")).ok();
        c.matches("This loop stands twice").count()
    };
    let often = "for (Number n = 0; n < 9; n++) { append(a, n); write(sum(n)); }";
    assert_eq!(copies(often, ""), 1);
    assert_eq!(copies("append(a, 1); write(sum(1));", ""), 0);
    for options in ["--target cortex-m0", "--plain", "-g"] {
        assert_eq!(copies(often, options), 0, "{options}");
    }
}

fn floats_that_may_be_whole_get_a_fast_path() {
    let looping = |step: &str| {
        c_for(
            "p.cmp",
            &format!("Number n, s; read(n); while (n > 1) {{ s += n % 10; {step}; }} write(s);"),
        )
    };
    for step in [
        "n = floor(n / 10)",
        "n = (n - n % 10) / 10",
        "if (n % 10 == 0) n /= 10; else n--",
    ] {
        assert!(own_part(&looping(step)).contains("v_n_2 % 10"), "{step}");
    }
    for step in ["n = n / 10", "n = 3 * n + 1", "read(n)"] {
        assert!(!looping(step).contains("chalk_is_whole"), "{step}");
    }
}

fn released_pass_names_still_work() {
    let desk = Desk::with("p.cmp", "Number n; write(n++ + n);");
    let after = |pass: &str| desk.chalkc(&["emit", "ir", "--after", pass, "p.cmp"]).ok();
    let nested = "function program() -> void
    local n%0: float
    local %1: float
    n%0 = 0.0
    print#1(add({ %1 = n%0; n%0 = add(%1, 1.0); %1 }, n%0))
end
";
    for pass in ["types", "prune", "localise"] {
        assert_eq!(after(pass), nested, "{pass}");
    }
    let narrowed = nested.replace("float", "i32").replace(".0", "");
    for pass in ["ranges", "strings", "dead-stores", "initialise"] {
        assert_eq!(after(pass), narrowed, "{pass}");
    }
    let sequenced = "function program() -> void
    local n%0: i32
    local %1: i32
    n%0 = 0
    %1 = n%0
    n%0 = add(%1, 1)
    print#1(add(%1, n%0))
end
";
    for pass in ["sequence", "borrowing", "ownership"] {
        assert_eq!(after(pass), sequenced, "{pass}");
    }
}
