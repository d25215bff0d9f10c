//! `--plain`: the C that a student compares with their source.

use crate::support::{Desk, STRICT};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        functions_types_and_checks_are_as_written,
        debugging_implies_it_only_on_the_host,
        every_command_takes_it["cc"],
        uncalled_functions_need_no_c["cc"],
        a_library_has_the_same_interface["cc"],
    ]
}

const TWICE: &str = "fun twice(x) { return x + x }\nfun unused() { }\n\
    fun triple(n) { return n * 3 }\nfun greet(name) { return \"hi \" + name }\n\
    fun start() { println(str(twice(1)) + twice(\"a\") + greet(\"you\")) }";

fn program_part(desk: &Desk, arguments: &str) -> String {
    let c = desk.shell(&format!("$CHALKC emit c {arguments}")).ok();
    c[c.find("/* ---- ").unwrap()..].to_owned()
}

fn functions_types_and_checks_are_as_written() {
    let desk = Desk::with("p.x", TWICE);
    let plain = program_part(&desk, "--plain p.x");
    assert!(
        plain.contains("static chalk_value f_twice(chalk_value v_x) {")
            && plain.contains("f_unused(void) {")
    );
    assert!(!plain.contains("f_twice_int") && program_part(&desk, "p.x").contains("f_twice_int"));
    desk.write("p.cmp", "Collection [Number] a = {1};\nfor (Number i = 0; i < length(a); i++) { Number unused = a[i] / 2; }");
    insta::assert_snapshot!("loop", program_part(&desk, "--plain p.cmp"));
}

fn debugging_implies_it_only_on_the_host() {
    let desk = Desk::with("p.cmp", "Number n = 2; write(n);");
    assert!(program_part(&desk, "-g p.cmp").contains("double v_n = 2.0;"));
    assert!(program_part(&desk, "-g --target cortex-m0 p.cmp").contains("int32_t v_n = 2;"));
}

fn every_command_takes_it() {
    let desk = Desk::with("p.x", TWICE);
    desk.write("p.out", "2aahi you\n");
    assert_eq!(
        desk.shell("$CHALKC run --plain p.x && $CHALKC build --plain p.x && ./p")
            .ok(),
        "2aahi you\n".repeat(2)
    );
    assert!(
        desk.chalkc(&["test", "--plain", "p.x"])
            .ok()
            .ends_with("1 passed, 0 failed\n")
    );
    assert!(
        desk.chalkc(&["emit", "ir", "--plain", "--after", "ranges", "p.x"])
            .ok()
            .contains("twice(x%0: dynamic)")
    );
}

fn uncalled_functions_need_no_c() {
    let desk = Desk::with(
        "p.cmp",
        "None led(Tralse on);\nNone blink() { led(true); blink(); }\nwrite(1);",
    );
    assert_eq!(desk.chalkc(&["run", "-g", "p.cmp"]).ok(), "1");
}

fn a_library_has_the_same_interface() {
    let desk = Desk::with("p.x", TWICE);
    desk.write(
        "host.c",
        "#include <stdio.h>\n#include \"p.h\"\nint main(void) { p_unused(); printf(\"%d %s\", (int)p_triple(14), p_greet(\"C\")); }",
    );
    let headers = ["", "--plain"].map(|level| {
        let build = format!(
            "$CHALKC emit c --lib {level} p.x && cc {} host.c p.c && ./a.out",
            STRICT.join(" ")
        );
        assert_eq!(desk.shell(&build).ok(), "42 hi C");
        desk.read("p.h")
    });
    assert!(headers[0] == headers[1] && !headers[0].contains("p_twice"));
}
