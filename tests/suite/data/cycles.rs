//! Lists and maps that contain one another are freed, and only programs that may have such pay.

use crate::support::{Desk, SANITIZE};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        garbage_stays_within_a_memory_limit["cc"],
        a_long_ring_is_kept_and_then_freed["gcc"],
        only_a_program_that_may_form_one_has_the_collector,
    ]
}

/// Each makes far more garbage than the limit allows.
const WASTEFUL: [&str; 4] = [
    "while (i < 100000) { a = [i, null]; a[1] = [a, str(i)]; i = i + 1 }",
    "while (i < 30000) { m = map(); m[str(i)] = [m]; i = i + 1 }",
    // Few lists, which hold much.
    "while (i < 200) { a = [repeat(\"x\", 200000)]; append(a, a); i = i + 1 }",
    // More than half of the limit is alive meanwhile.
    "s = repeat(\"x\", 2500000); while (i < 100000) { a = [s]; insert(a, 0, a); i = i + 1 }",
];

fn garbage_stays_within_a_memory_limit() {
    for waste in WASTEFUL {
        let desk = Desk::with(
            "p.x",
            format!("fun start() {{ i = 0; {waste}; print(\"done\") }}"),
        );
        desk.write("p.out", "done");
        for how in ["--interpret", "-O1"] {
            let ran = desk.chalkc(&["test", how, "--memory-limit", "4", "p.x"]);
            assert_eq!(ran.status, Some(0), "{how} {waste}\n{}{}", ran.out, ran.err);
        }
    }
}

/// Collections come while it grows, and nothing but the last node leads into it.
fn a_long_ring_is_kept_and_then_freed() {
    let program = "
        fun start() {
            last = [0, null, null]
            while (last[0] < 200000) {
                last[2] = [last[0] + 1, last, null]
                last = last[2]
            }
            odd = 0
            while (last != null) { odd = odd + last[0] % 2; last = last[1] }
            print(str(odd))
        }";
    let desk = Desk::with("p.x", program);
    assert_eq!(desk.both(&["p.x"], b"").ok(), "100000");
    desk.chalkc(&["emit", "c", "p.x", "-o", "p.c"]).ok();
    desk.tool("gcc", &[&SANITIZE[..], &["p.c", "-o", "p"]].concat())
        .ok();
    assert_eq!(desk.shell("ulimit -s 256; ./p").ok(), "100000");
}

const HELPERS: &str = "
    kept = null
    fun fetch() { global kept; return kept }
    fun put(list, value) { append(list, value) }
    fun grow(tree) { if (type(tree) != \"list\") { return [null] }; tree[0] = grow(tree[0]); return tree }";

fn only_a_program_that_may_form_one_has_the_collector() {
    for (statements, may_form) in [
        ("a = [a, a]", false),
        ("b = []; append(b, a); b[0] = [1]", false),
        (
            "a = [1, null]; b = a; while (input()) { b[1] = [2, null]; b = b[1] }",
            false,
        ),
        ("m = map(); m[1] = a; append(m[1], 2)", false),
        ("a = a + [a]", false),
        ("a = [a]; a[0] = grow(a[0]); a[0] = a[0][0]", false),
        ("a = [a]; a[0] = grow(a)", true),
        ("a = [a]; all = [a]; a[0] = grow(all[0])", true),
        ("a = [a]; all = [a]; a[0] = pop(all)", true),
        ("a = [a]; b = [a]; a[0] = b[0]", true),
        ("a = [a]; kept = a; a[0] = grow(fetch())", true),
        ("a = [a]; b = a[0]; a[0] = null; b[0] = a", true),
        ("append(a, a)", true),
        ("insert(a, 0, [[a]])", true),
        ("b = [a]; a[0] = b", true),
        ("m = map(); m[1] = a; put(a, m)", true),
        ("b = copy([a]); append(a, slice(b, 0, 1))", true),
        ("m = map(); append(a, get(m, 1, a))", true),
    ] {
        let program = format!(
            "{HELPERS}\nfun start() {{ global kept; a = [0]; {statements}; print(str(a)) }}"
        );
        let desk = Desk::with("p.x", program);
        for level in ["--plain", "-O2"] {
            let c = desk.chalkc(&["emit", "c", level, "p.x"]).ok();
            assert_eq!(
                c.contains("chalk_collect"),
                may_form,
                "{level} {statements}"
            );
        }
    }
}
