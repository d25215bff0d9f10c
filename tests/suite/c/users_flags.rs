//! Under other people's compilers and flags a program is right, or its C says which flag to change.

use libtest_mimic::Trial;

use crate::support::{Desk, STRICT, test_where};

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        run_undoes_fast_maths["gcc", "clang"],
        the_c_refuses_fast_maths_by_name["gcc", "clang"],
        what_the_c_cannot_see_changes_nothing["gcc", "clang"],
        whole_numbers_take_any_flags["gcc"],
        every_standard_from_c99_works["gcc", "clang"],
        preprocessor_flags_make_a_new_build["cc"],
        flags_are_read_as_a_shell_reads_them["cc"],
        a_wrapped_compiler_keeps_its_flags["clang"],
        a_library_that_hides_a_system_function_is_refused,
        linked_c_prints_in_order["cc"],
        a_library_is_also_cpp["gcc", "g++", "clang++"],
        a_library_is_cpp_for_an_arduino["avr-g++"],
    ];
    if cfg!(target_arch = "x86_64") {
        trials.extend(crate::tests![the_x87_is_avoided_or_refused["gcc", "clang"], nothing_is_fused["gcc", "clang"]]);
    }
    let can_mount = Desk::new().shell(&on_noexec_mount("true")).status == Some(0);
    let name = "c::users_flags::a_cache_that_cannot_run_programs_is_not_used";
    trials.push(test_where(name, can_mount, || {
        let ran = Desk::with("p.sl", "PRINT 7;").shell(&on_noexec_mount("$CHALKC run p.sl"));
        assert_eq!(ran.ok(), "7");
    }));
    trials
}

/// A script that runs a command with the desk's cache on a mount that only the command sees.
fn on_noexec_mount(command: &str) -> String {
    let mount = "mount -t tmpfs -o noexec,mode=700 none cache";
    format!("mkdir cache && unshare --map-root-user --mount sh -c '{mount} && {command}'")
}

/// Counts the halvings down to zero, which takes 1,075 with IEEE 754's 64 bits.
const HALVING: &str = "NUMERIC e; NUMERIC n; e = 1;\n\
    WHILE e > 0 e = e / 2; n = n + 1; WEND\nPRINTLINE n;";

fn halving_as_c() -> Desk {
    let desk = Desk::with("p.sl", HALVING);
    desk.chalkc(&["emit", "c", "p.sl", "-o", "p.c"]).ok();
    desk
}

fn run_undoes_fast_maths() {
    let desk = Desk::with("p.sl", HALVING);
    for compiler in ["gcc", "clang"] {
        for flag in ["-Ofast", "-ffast-math", "-funsafe-math-optimizations"] {
            let ran = desk.shell(&format!("CFLAGS={flag} $CHALKC run --cc {compiler} p.sl"));
            assert_eq!(ran.ok(), "1075\n", "{compiler} {flag}");
        }
        let ran = desk.chalkc(&["run", "--cc", &format!("{compiler} -ffast-math"), "p.sl"]);
        assert_eq!(ran.ok(), "1075\n");
    }
}

fn the_c_refuses_fast_maths_by_name() {
    let desk = halving_as_c();
    for compiler in ["gcc", "clang"] {
        for flag in ["-Ofast", "-ffast-math", "-ffinite-math-only"] {
            let refusal = desk.tool(compiler, &[flag, "p.c"]).fails(1, "#error");
            assert!(refusal.err.contains(flag), "{}", refusal.err);
        }
        let advised = format!("{compiler} -Ofast -fno-fast-math p.c && ./a.out");
        assert_eq!(desk.shell(&advised).ok(), "1075\n");
    }
    let flag = "-funsafe-math-optimizations";
    desk.tool("gcc", &[flag, "p.c"]).fails(1, flag);
    desk.tool("gcc", &["-fsingle-precision-constant", "p.c"])
        .fails(1, "remove_fsingle_precision_constant");
}

/// clang does not announce these flags, and a compiler cannot know what the linker will be told.
fn what_the_c_cannot_see_changes_nothing() {
    let desk = halving_as_c();
    let linked_fast = "gcc -O2 -c p.c && gcc -Ofast p.o && ./a.out";
    assert_eq!(desk.shell(linked_fast).ok(), "1075\n");
    desk.write(
        "q.cmp",
        "Number a, b; read(a); read(b); write((a + b) - b); write(\" \"); write(a / 49 * 49 == a);",
    );
    let unsafe_maths = "$CHALKC emit c q.cmp -o q.c && clang -O2 -funsafe-math-optimizations q.c";
    let input = "printf '1\\n100000000000000000000\\n'";
    let ran = desk.shell(&format!("{unsafe_maths} && {input} | ./a.out"));
    assert_eq!(ran.ok(), "0 false");
}

fn the_x87_is_avoided_or_refused() {
    let desk = halving_as_c();
    let ran = desk.shell("CFLAGS=-mfpmath=387 $CHALKC run --cc gcc p.sl");
    assert_eq!(ran.ok(), "1075\n");
    desk.tool("gcc", &["-mfpmath=387", "p.c"])
        .fails(1, "use -msse2 -mfpmath=sse");
    // Only the preprocessor runs, since few machines have the 32-bit headers.
    for compiler in ["gcc", "clang"] {
        desk.tool(compiler, &["-m32", "-march=i686", "-E", "p.c"])
            .fails(1, "The x87 (-m32");
    }
}

/// The assembly is read, since this processor may lack the instructions.
fn nothing_is_fused() {
    let desk = Desk::with("p.cmp", "Number a; read(a); write(a * 0.3 - 0.03);");
    desk.chalkc(&["emit", "c", "p.cmp", "-o", "p.c"]).ok();
    for compiler in ["gcc", "clang"] {
        let flags = "-O2 -mfma -ffp-contract=fast -Wall -Werror";
        let assembly = desk.shell(&format!("{compiler} {flags} -S -o - p.c")).ok();
        assert!(assembly.contains("vmulsd") && !assembly.contains("vfm"));
    }
}

fn whole_numbers_take_any_flags() {
    let desk = Desk::with("p.dpc", "begin print(6 * 7) end.");
    let ran = desk.shell("$CHALKC emit c p.dpc -o p.c && gcc -Ofast p.c && ./a.out");
    assert_eq!(ran.ok(), "42\n");
}

const RICH: &str = "Comp Point { Number x = 1.5; Sentence name = \"p\"; }\n\
    Comp Empty { }\n\
    Collection [Number] primes = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29};\n\
    Number fib(Number n) { if (n < 2) return n; return fib(n - 1) + fib(n - 2); }\n\
    Sentence kind(Number n) {\n\
        switch (n) { case 1: Sentence s = \"o\" + n; return s + s + \"!\"; case 2: return \"two\"; }\n\
        return \"\" + primes;\n\
    }\n\
    Collection [Sentence] words = {kind(1), kind(2)};\n\
    write(fib(10) + \" \" + words + Point.name + Point.x + kind(0.5));";

const RICH_OUTPUT: &str = "55 o1o1!, twop1.52, 3, 5, 7, 11, 13, 17, 19, 23, 29";

fn every_standard_from_c99_works() {
    let desk = Desk::with("p.cmp", RICH);
    desk.chalkc(&["emit", "c", "p.cmp", "-o", "p.c"]).ok();
    for compiler in ["gcc", "clang"] {
        for standard in ["c99", "gnu99", "c11", "c17", "gnu17", "c2x", "gnu2x"] {
            let flags = STRICT[1..].join(" ");
            let build = format!("{compiler} -std={standard} {flags} p.c && ./a.out");
            assert_eq!(desk.shell(&build).ok(), RICH_OUTPUT, "{build}");
        }
        desk.tool(compiler, &["-std=c89", "p.c"])
            .fails(1, "-std=c99 or later");
    }
}

const ANSWER: &str = "Number answer(); write(answer());";

fn preprocessor_flags_make_a_new_build() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    desk.write("loud.h", "#include <stdio.h>\n__attribute__((constructor)) static void loud(void) { puts(\"loud\"); fflush(stdout); }\n");
    let with = "CPPFLAGS='-include loud.h' $CHALKC run p.sl";
    assert_eq!(desk.shell(with).ok(), "loud\n1");
    assert_eq!(desk.shell("$CHALKC run p.sl").ok(), "1");
}

fn flags_are_read_as_a_shell_reads_them() {
    let desk = Desk::with("p.cmp", ANSWER);
    desk.write("a b/value.h", "#define VALUE 40\n");
    desk.write("o'neill/value.h", "#define VALUE 50\n");
    desk.write(
        "answer.c",
        "#include <value.h>\ndouble answer(void) { return VALUE + sizeof(WORD); }\n",
    );
    for (flags, answer) in [
        (r#"'-I"a b" -DWORD="x"'"#, "42"),
        (r#"'-Ia\ b -DWORD=char'"#, "41"),
        (r#""-I'a b' -DWORD='\"x  y\"'""#, "45"),
        (r#""-Io'neill -DWORD=char""#, "51"),
    ] {
        let ran = desk.shell(&format!("CFLAGS={flags} $CHALKC run p.cmp --link answer.c"));
        assert_eq!(ran.ok(), answer, "{flags}");
    }
}

fn a_wrapped_compiler_keeps_its_flags() {
    let ran = Desk::with("p.sl", "PRINT 1;").chalkc(&["run", "-v", "--cc", "env clang", "p.sl"]);
    for flag in ["-fbracket-depth=", "-ffp-contract=off"] {
        assert!(ran.err.contains(flag), "{}", ran.err);
    }
    assert_eq!(ran.ok(), "1");
}

fn a_library_that_hides_a_system_function_is_refused() {
    let desk = Desk::with("clock.cmp", "Number gettime() { return 1; }");
    desk.chalkc(&["emit", "c", "--lib", "clock.cmp"])
        .fails(1, "`clock_gettime`")
        .fails(1, "--prefix");
    assert_eq!(desk.list(""), ["clock.cmp"]);
    for remedy in ["--prefix=watch", "--allow=system-name"] {
        assert_eq!(
            desk.chalkc(&["emit", "c", "--lib", remedy, "clock.cmp"])
                .err,
            ""
        );
    }
}

fn linked_c_prints_in_order() {
    let program = "None shout(); Number zero;\nwrite(\"a\"); shout(); write(\"c\"); shout();\nwrite(1 / zero);";
    let desk = Desk::with("p.cmp", program);
    desk.write(
        "shout.c",
        "#include <stdio.h>\nvoid shout(void) { printf(\"B\"); }\n",
    );
    let run = "$CHALKC build --message-format short p.cmp --link shout.c 2>/dev/null";
    let both_streams = desk.shell(&format!("{run} && ./p 2>&1 | cat")).ok();
    assert!(both_streams.starts_with("aBcB"), "{both_streams}");
    assert!(
        both_streams.contains("p.cmp:3:9: runtime error"),
        "{both_streams}"
    );
    let ran = desk.chalkc(&["run", "p.cmp", "--link", "shout.c"]);
    assert_eq!(ran.fails(70, "division by zero").out, "aBcB");
}

const WARNINGS: &str = "-Wall -Wextra -pedantic -Werror";

fn a_library_is_also_cpp() {
    let desk = Desk::with("rich.cmp", RICH);
    desk.write(
        "host.c",
        "#include \"rich.h\"\nint main(void) { rich_main(); return rich_fib(4) != 3; }\n",
    );
    desk.shell("$CHALKC emit c --lib rich.cmp && gcc -c host.c")
        .ok();
    for compiler in ["g++ -std=c++11", "g++ -std=c++20", "clang++ -std=c++17"] {
        let build = format!("{compiler} {WARNINGS} -O1 host.o -x c++ rich.c && ./a.out");
        assert_eq!(desk.shell(&build).ok(), RICH_OUTPUT, "{compiler}");
    }
}

fn a_library_is_cpp_for_an_arduino() {
    let desk = Desk::with("rich.cmp", RICH);
    desk.write("sketch.cpp", "#include \"rich.h\"\n#include \"rich.c\"\n");
    desk.shell("$CHALKC emit c --lib --split --target atmega328p rich.cmp")
        .ok();
    let flags = "-mmcu=atmega328p -Os -std=gnu++11 -Wall -Wextra -Werror";
    let symbols = desk.shell(&format!("avr-g++ {flags} -c sketch.cpp && avr-nm sketch.o"));
    let symbols = symbols.ok();
    for unmangled in [" T rich_fib\n", " U chalk_port_write\n"] {
        assert!(symbols.contains(unmangled), "{symbols}");
    }
}
