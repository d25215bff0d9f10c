//! Programs called from C, and C called from programs.

use crate::support::{Desk, ROOT, SANITIZE, STRICT};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        two_libraries_link_into_one_program["cc"],
        library_without_a_hook_exits["cc"],
        library_builds_for_a_chip["arm-none-eabi-gcc", "avr-gcc"],
        cmple_calls_c["cc"],
        c_gets_strings_on_a_chip["avr-gcc", "qemu-system-avr"],
        calling_c_needs_c,
        c_may_call_back["cc"],
        an_error_leaves_globals_as_they_were["cc"],
        errors_damage_nothing["cc"],
        a_long_name_leaves_room_for_its_message["cc"],
        a_hard_inference_still_exports,
        imported_names_are_never_ours["cc"],
        public_names_cannot_be_imported,
    ]
}

const METER: &str = "Number total = 5; Sentence log;\n\
    Number add(Number n) { total += n; log += \"+\"; return total; }\n\
    Sentence label(Sentence name, Tralse loud) { if (loud) name += \"!\"; return name + log; }\n\
    Number ratio(Number a, Number b) { return a / b; }\n\
    Number depth(Number n) { if (n == 0) return 0; return 1 + depth(n - 1); }\n\
    write(\"meter\\n\");";

const HOST: &str = r#"
#include <setjmp.h>
#include <stdio.h>
#include "meter.h"
#include "lib/other.h"

static jmp_buf recovery;
static void hook(const char *message) {
    printf("hook: %s\n", message);
    longjmp(recovery, 1);
}

int main(void) {
    meter_on_error(hook);
    printf("%g\n", meter_add(0.5));
    meter_main();
    sums_main();
    printf("%g %d\n", meter_add(1), (int)sums_triple(14));
    puts(meter_label("hi", true));
    if (setjmp(recovery) == 0) meter_ratio(1, 0);
    if (setjmp(recovery) == 0) meter_depth(1e9);
    printf("%g\n", meter_depth(1000));
    return 0;
}
"#;

fn two_libraries_link_into_one_program() {
    let desk = Desk::with("meter.cmp", METER);
    desk.write(
        "lib/p.x",
        "fun triple(n) { return n * 3 }\nfun start() { println(\"sums\") }",
    );
    desk.write("host.c", HOST);
    desk.chalkc(&["emit", "c", "--lib", "meter.cmp"]).ok();
    desk.chalkc(&[
        "emit",
        "c",
        "--lib",
        "--prefix",
        "sums",
        "lib/p.x",
        "-o",
        "lib/other.c",
    ])
    .ok();
    desk.tool(
        "cc",
        &[
            &STRICT[..],
            &SANITIZE,
            &["host.c", "meter.c", "lib/other.c"],
        ]
        .concat(),
    )
    .ok();
    let expected = "0.5\nmeter\nsums\n6 42\nhi!+\nhook: meter.cmp:4:45: runtime error: division by zero: 1 / 0\n\
        hook: meter.cmp:5:59: runtime error: stack overflow\n1000\n";
    assert_eq!(desk.shell("./a.out").ok(), expected);
}

fn library_without_a_hook_exits() {
    let desk = Desk::with("meter.cmp", METER);
    desk.write(
        "host.c",
        "#include \"meter.h\"\nint main(void) { return (int)meter_ratio(1, 0); }",
    );
    desk.shell("$CHALKC emit c --lib meter.cmp && cc host.c meter.c && ./a.out")
        .fails(70, "division by zero: 1 / 0\n");
}

fn library_builds_for_a_chip() {
    let desk = Desk::with("meter.cmp", METER);
    for (target, tools) in [("cortex-m0", "arm-none-eabi-"), ("atmega328p", "avr-")] {
        let machine = if tools == "avr-" {
            "-mmcu=atmega328p"
        } else {
            "-mcpu=cortex-m0 -mthumb"
        };
        let compile = format!(
            "{tools}gcc {machine} -std=c99 -Wall -Werror -ffreestanding -Os -c meter.c && {tools}nm -g meter.o"
        );
        let symbols = desk
            .shell(&format!(
                "$CHALKC emit c --lib --target {target} meter.cmp && {compile}"
            ))
            .ok();
        assert!(
            symbols.contains("T meter_add")
                && symbols.contains("U chalk_port_write")
                && !symbols.contains(" main"),
            "{symbols}"
        );
    }
}

const CALLER: &str = "Number measure(Sentence text, Tralse twice);\nNone int();\n\
    Sentence s = \"ab\"; s += \"c\"; int(); write(measure(s, true) + \" \" + measure(\"literal\", false));";
const CALLED: &str = "#include <stdbool.h>\nvoid keyword(void) __asm__(\"int\");\nvoid keyword(void) {}\n\
    double measure(const char *text, bool twice) { int n = 0; while (text[n] >= 'a') n++; return text[n] ? -1 : twice ? 2 * n : n; }";

fn cmple_calls_c() {
    let desk = Desk::with("p.cmp", CALLER);
    desk.write("c.c", CALLED);
    assert_eq!(desk.chalkc(&["run", "p.cmp", "--link", "c.c"]).ok(), "6 7");
    let blink = format!("cd '{ROOT}/examples/blink' && $CHALKC run blink.cmp --link console.c");
    assert_eq!(desk.shell(&blink).ok(), "# # # ### ### ### # # # sent\n");
}

fn c_gets_strings_on_a_chip() {
    let desk = Desk::with("p.cmp", CALLER);
    desk.write("c.c", CALLED);
    assert_eq!(
        desk.chalkc(&["run", "p.cmp", "--link", "c.c", "--target", "atmega328p"])
            .ok(),
        "6 7"
    );
    let blink = format!(
        "cd '{ROOT}/examples/blink' && $CHALKC run blink.cmp --link uno.c --target atmega328p"
    );
    assert_eq!(desk.shell(&blink).ok(), "sent\n");
}

fn calling_c_needs_c() {
    let desk = Desk::with("p.cmp", CALLER);
    desk.chalkc(&["run", "--interpret", "p.cmp"]).fails(
        1,
        "`measure` is written in C, which the interpreter cannot call",
    );
    desk.chalkc(&["build", "p.cmp"])
        .fails(1, "add `--link FILE.c`");
}

/// Builds `p.EXT` as a library, optimised and plain, with this host, and gives what both print.
fn hosted(extension: &str, library: &str, host: &str) -> String {
    let desk = Desk::with(&format!("p.{extension}"), library);
    desk.write(
        "host.c",
        format!("#include <setjmp.h>\n#include <stdio.h>\n#include \"p.h\"\n{host}\n"),
    );
    let flags = [&STRICT[..], &SANITIZE].concat().join(" ");
    let [optimised, plain] = ["", "--plain"].map(|level| {
        let build = format!("$CHALKC emit c --lib {level} p.{extension} && cc {flags} host.c p.c");
        // Jumping out of a failed call leaks what it held.
        desk.shell(&format!("{build} && ASAN_OPTIONS=detect_leaks=0 ./a.out"))
            .ok()
    });
    assert_eq!(optimised, plain);
    optimised
}

fn c_may_call_back() {
    let library = "None tick(); Number peek(Sentence s); Number restart();\n\
        Collection [Sentence] names = {\"a\"}; Sentence title = \"title \" + length(names); Number runs = 0, seen = 0;\n\
        None rename(Sentence s) { names[0] = s + \" the second, a long name\"; }\n\
        None show() { Sentence old = names[0]; tick(); write(old + \"\\n\"); peek(names[0]); }\n\
        None again() { Sentence old = title; runs = 5; write(runs + restart() + old + \"\\n\"); }\n\
        seen = 1;";
    let host = "void tick(void) { p_rename(\"Bob\"); }\n\
        double peek(const char *s) { p_rename(\"Cy\"); return puts(s); }\n\
        double restart(void) { p_main(); return 0; }\n\
        int main(void) { p_main(); p_rename(\"Ann\"); p_show(); p_again(); return 0; }";
    let expected = "Ann the second, a long name\nBob the second, a long name\n5title 1\n";
    assert_eq!(hosted("cmp", library, host), expected);

    // The top level, run again from inside itself, assigns the very same variables.
    let host = "void again(void) { static int runs; if (runs++ == 0) p_main(); }\nint main(void) { p_main(); return 0; }";
    assert_eq!(
        hosted(
            "cmp",
            "None again(); Number n = 1; again(); n++; write(n);",
            host
        ),
        "23"
    );
}

fn an_error_leaves_globals_as_they_were() {
    let library = "log = \"kept\"\nfun add(n) { global log\nmore = \"!\"\nif (n > 0) { more = n }\nlog = log + more }\n\
        fun show() { global log\nprintln(log) }\nfun start() { }";
    let host = "static jmp_buf recovery;\nstatic void hook(const char *message) { (void)message; longjmp(recovery, 1); }\n\
        int main(void) { p_on_error(hook); p_main(); p_add(0); if (setjmp(recovery) == 0) p_add(1); p_show(); return 0; }";
    assert_eq!(hosted("x", library, host), "kept!\n");
}

fn a_long_name_leaves_room_for_its_message() {
    let name = "n".repeat(300);
    let desk = Desk::with(
        "p.x",
        format!("fun start() {{ if (0) {{ {name} = 1 }}\n{name} }}"),
    );
    desk.write("host.c", "#include \"p.h\"\nint main(void) { p_main(); }");
    desk.shell("$CHALKC emit c --lib p.x && cc host.c p.c && ./a.out")
        .fails(70, "nnn has not been given a value yet");
}

fn imported_names_are_never_ours() {
    let names = [
        "setup",
        "program",
        "f_name",
        "g_who",
        "s_you",
        "s_you_",
        "table1",
        "chalk_flush",
        "chalk_port_write",
    ];
    let each = |pattern: &str| names.map(|name| pattern.replace("NAME", name)).concat();
    let program = format!(
        "{}write(name()); Sentence who = \"you\"; Sentence name() {{ return who; }}\n\
         Collection [Number] a = {{1, 2, 3, 4, 5, 6, 7, 8, 9}}; write(a[8] + name());\n{}",
        each("Number NAME();\n"),
        each("write(NAME());\n")
    );
    let desk = Desk::with("p.cmp", program);
    desk.write(
        "c.c",
        each("double NAME(void) { static int calls; return ++calls; }\n"),
    );
    for options in ["", "-g"] {
        assert_eq!(
            desk.shell(&format!("$CHALKC run {options} --link c.c p.cmp"))
                .ok(),
            "9you111111111"
        );
    }
}

fn public_names_cannot_be_imported() {
    let desk = Desk::with("p.cmp", "None main(); main();");
    desk.chalkc(&["emit", "c", "p.cmp"])
        .fails(1, "the C for this program defines it");
    desk.write("p.cmp", "None p_add(); None add() { p_add(); }");
    desk.chalkc(&["emit", "c", "--lib", "p.cmp"])
        .fails(1, "another `--prefix`");
    desk.chalkc(&["emit", "c", "--lib", "--prefix", "q", "p.cmp"])
        .ok();
    desk.write("size.cmp", "Number t(Number a) { return a; }");
    desk.chalkc(&["emit", "c", "--lib", "size.cmp"])
        .fails(1, "`size_t` in C, which has that name already");
}

/// The host makes allocation fail, by way of the port that a library for a chip leaves to it.
fn errors_damage_nothing() {
    let library = "text = \"hello\"\nnames = [\"a\"]\ndeep = [0]\n\
        fun twice() { global text\ntext = text + text }\n\
        fun add() { global names, text\nappend(names, \"b\")\nappend(names, text + \"!\") }\n\
        fun nest() { global deep\ni = 0\nwhile (i < 20000) { deep = [deep]\ni = i + 1 }\nstr(deep) }\n\
        fun show() { global text, names, deep\ndeep[0] = 5\nprint(text + str(names) + str(deep)) }\n\
        fun start() { global names\nappend(names, \"c\") }";
    let desk = Desk::with("p.x", library);
    desk.write(
        "host.c",
        r#"#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include "p.h"
static jmp_buf recovery;
static bool is_full;
static void hook(const char *message) { puts(message); longjmp(recovery, 1); }
bool chalk_port_write(int stream, const char *bytes, size_t count) { return fwrite(bytes, 1, count, stdout); }
void *chalk_port_allocate(size_t size) { return is_full ? NULL : malloc(size); }
void *chalk_port_resize(void *old, size_t size, size_t new_size) { return is_full ? NULL : realloc(old, new_size); }
void chalk_port_free(void *memory, size_t size) { free(memory); }
void chalk_port_exit(int status) { exit(status); }
int main(void) {
    p_on_error(hook);
    p_main();
    is_full = true;
    if (setjmp(recovery) == 0) p_twice();
    if (setjmp(recovery) == 0) p_add();
    is_full = false;
    if (setjmp(recovery) == 0) p_nest();
    p_show();
}
"#,
    );
    let printed = desk
        .shell("$CHALKC emit c --lib --target rv32 p.x && cc host.c p.c && ./a.out")
        .ok();
    let expected = "p.x:5:13: runtime error: out of memory\np.x:8:20: runtime error: out of memory\n\
        p.x:13:1: runtime error: stack overflow\nhello[\"a\",\"c\",\"b\"][5]";
    assert_eq!(printed, expected);
}

/// A null moves along the chain by one global a round, which is more rounds than an optimisation
/// waits for.
fn a_hard_inference_still_exports() {
    let count = 1000;
    let names: Vec<String> = (0..=count).map(|n| format!("g{n}")).collect();
    let globals: String = names.iter().map(|name| format!("{name} = 0\n")).collect();
    let shifts: String = names
        .windows(2)
        .map(|pair| format!("{} = {}\n", pair[0], pair[1]))
        .collect();
    let program = format!(
        "{globals}fun shift() {{ global {}\n{shifts}g{count} = null }}\nfun triple(n) {{ return n * 3 }}\nfun start() {{ }}",
        names.join(", ")
    );
    let desk = Desk::with("p.x", program);
    desk.chalkc(&["emit", "c", "--lib", "--plain", "p.x"]).ok();
    assert!(desk.read("p.h").contains("int32_t p_triple(int32_t v_n);"));
}
