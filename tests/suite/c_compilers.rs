//! What C compilers are allowed to do, or do wrongly, must not change a program.

use libtest_mimic::Trial;

use crate::support::{Desk, test};

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        long_calls_fit_tcc["tcc"],
        infinity_stays_out_of_static_data["tcc"],
        products_with_a_known_factor_are_right["avr-gcc", "simavr"],
    ];
    for (compiler, flags) in [("clang", "-std=c17"), ("gcc", "-ffinite-loops")] {
        let name = format!("c_compilers::endless_loops_never_end::{compiler}");
        trials.push(test(name, &[compiler], move || {
            endless_loops_never_end(compiler, flags)
        }));
    }
    trials
}

fn endless_loops_never_end(compiler: &str, flags: &str) {
    let loops = [
        (
            "cmp",
            "Number x = 1; while (x > 0) { x = x / 2 + 1; } write(\"ended\");",
        ),
        (
            "cmp",
            "Number x; read(x); for (Number i = 0; i < 9; i++) { if (i > x) i--; } write(\"ended\");",
        ),
        (
            "x",
            "fun start() { i = int(input())\nwhile (i < 9) { if (i == 3) { continue }\ni = i + 1 }\nprint(\"ended\") }",
        ),
    ];
    for (extension, program) in loops {
        let desk = Desk::with(&format!("p.{extension}"), program);
        desk.shell(&format!(
            "$CHALKC emit c p.{extension} -o p.c && {compiler} -O2 {flags} p.c -o p"
        ))
        .ok();
        // 124 is how `timeout` says that it had to stop the program.
        assert_eq!(
            desk.shell("echo 2 | timeout 0.3 ./p; echo $?").ok(),
            "124\n",
            "{program}"
        );
    }
}

fn long_calls_fit_tcc() {
    let numbered = |prefix: &str, count: usize| {
        (0..count)
            .map(|n| format!("{prefix}{n}"))
            .collect::<Vec<String>>()
            .join(", ")
    };
    let nested = (0..3).fold("1".to_owned(), |inner, _| {
        format!("narrow({}, {inner})", numbered("", 119))
    });
    let program = format!(
        "fun wide({}, text) {{ if (p0 > 0) {{ return text + str(p299) }}\nreturn wide(1, {}, text + \"!\") }}\n\
         fun narrow({}, last) {{ return last + p118 }}\n\
         fun start() {{ println(wide({}, \"a\")); println(str({nested})) }}",
        numbered("p", 300),
        numbered("p", 299),
        numbered("p", 119),
        numbered("", 300),
    );
    let desk = Desk::with("p.x", program);
    for level in [&[][..], &["--plain"]] {
        assert_eq!(
            desk.both(&[level, &["--cc", "tcc", "p.x"]].concat(), b"")
                .ok(),
            "a!298\n355\n"
        );
    }
}

fn infinity_stays_out_of_static_data() {
    let program = format!(
        "Collection [Number] a = {{1, 2, 3, 4, 5, 6, 7, 8, -1{}}}; write(a[8]);",
        "0".repeat(400)
    );
    assert_eq!(
        Desk::with("p.cmp", program)
            .both(&["--cc", "tcc", "p.cmp"], b"")
            .ok(),
        "-Infinity"
    );
}

fn products_with_a_known_factor_are_right() {
    crate::stack::prints_its_out("large_factor.albi", "atmega328p");
}
