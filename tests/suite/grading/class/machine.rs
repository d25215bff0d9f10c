//! A failure of the machine is never a mark.

use super::*;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        the_cache_may_go_during_a_run["cc"],
        a_broken_compiler_fails_nobody["cc"],
        a_full_cache_is_done_without["cc"],
        what_the_compiler_fails_on_is_interpreted["cc"],
        what_it_takes_too_long_over_is_too["cc"],
        a_program_that_is_killed_is_not_graded["cc"],
        a_cap_below_the_limit_gives_no_mark["cc"],
        a_recursion_that_gets_no_stack_is_not_graded["cc"],
        fewer_jobs_run_if_few_files_may_be_open,
    ]
}

fn the_cache_may_go_during_a_run() {
    let desk = with_one_case(&[
        ("cases/2.in", ""),
        ("cases/2.out", ""),
        ("class/a.x", ENDLESS),
    ]);
    let script = "$CHALKC test --cases cases class -j1 --time-limit 1 --message-format json |
        { read -r first; sleep 0.3; rm -r cache; cat; }";
    desk.write("cases/3.out", "");
    assert!(desk.shell(script).ok().contains("\"failed\":3"));
}

fn a_broken_compiler_fails_nobody() {
    let desk = with_one_case(&[
        ("class/a.x", RIGHT),
        ("class/b.cmp", "Number absent();\nwrite(absent());"),
        ("good.c", "int unused;"),
        ("slip.c", "int unused"),
    ]);
    grade(&desk, &["--link=slip.c", "--csv=marks.csv"]).fails(3, "the C compiler failed");
    assert!(!desk.path("marks.csv").exists());
    assert_eq!(
        class_rows(&desk, &["--link=good.c"]),
        ["a.x,1,1,passed", "b.cmp,0,1,compile-error"]
    );
}

/// A compiler that does something else when its arguments match a pattern of the shell's.
fn with_compiler(files: &[(&str, &str)], pattern: &str, action: &str) -> Desk {
    let desk = with_one_case(files);
    desk.script(
        "odd-cc",
        &format!("case $* in {pattern}) {action};; esac\nexec cc \"$@\""),
    );
    desk
}

/// The same, for any program but the empty one.
fn with_compiler_for_programs(files: &[(&str, &str)], action: &str) -> Desk {
    let action = format!("grep -q empty.cmp $TMPDIR/program.c || {{ {action}; }}");
    with_compiler(files, "*program.c*", &action)
}

fn a_full_cache_is_done_without() {
    let desk = with_compiler(
        &[("class/a.x", RIGHT)],
        "*/cache/*program.c*",
        "echo No space left; exit 1",
    );
    let ran = grade(&desk, &["--cc=./odd-cc"]);
    assert_eq!((ran.status, &*ran.err), (Some(0), ""));
}

fn what_the_compiler_fails_on_is_interpreted() {
    let files = [
        ("class/a.x", RIGHT),
        ("class/a.in", "21"),
        ("class/a.out", "42\n"),
        ("class/b.x", SPACED),
    ];
    let desk = with_compiler_for_programs(&files, "echo cc1: out of memory; exit 1");
    grade(&desk, &["--cc=./odd-cc"]).fails(1, "class/a.x is interpreted: the C compiler failed");
    assert_eq!(
        rows(
            &desk,
            &["--cc=./odd-cc", "--cases=cases", "class/a.x", "class/b.x"]
        ),
        ["a.x,1,1,passed", "b.x,0,1,wrong-output"]
    );
    assert_eq!(
        rows(&desk, &["--cc=./odd-cc", "class/a.x"]),
        ["class/a.x,1,1,passed"]
    );

    // Compiled, this one might have been fast enough.
    desk.write("class/a.x", ENDLESS);
    desk.chalkc(&[
        "test",
        "--cc=./odd-cc",
        "--time-limit=0.2",
        "--csv=marks.csv",
        "class/a.x",
    ])
    .fails(3, "1 run could not be graded");
    assert!(
        desk.read("marks.csv")
            .ends_with("\nclass/a.x,,1,not-graded\r\n")
    );
}

/// The work is a pass's, as with gcc, and not that of the program that chalkc started.
fn what_it_takes_too_long_over_is_too() {
    let endless = "sh -c 'echo $$ > pass; while :; do :; done'; exit 1";
    let desk = with_compiler_for_programs(&[("class/a.x", RIGHT)], endless);
    grade(&desk, &["--cc=./odd-cc", "--time-limit=1", "-j1"]).fails(
        0,
        "class/a.x is interpreted: the C compiler was still at work after 10s",
    );
    crate::support::wait_until(|| !crate::support::is_alive(&desk.read("pass")));
}

/// As the kernel kills one when the machine's memory runs out.
fn a_program_that_is_killed_is_not_graded() {
    let desk = with_one_case(&[
        ("class/a.x", RIGHT),
        ("class/b.cmp", "None doomed(); doomed();"),
        (
            "c.c",
            "#include <signal.h>\nvoid doomed(void) { raise(SIGKILL); }",
        ),
    ]);
    let ran =
        grade(&desk, &["--link=c.c", "--csv=marks.csv"]).fails(3, "1 run could not be graded");
    assert!(ran.out.contains("\nb.cmp       ?/1     ?\n"), "{}", ran.out);
    assert!(
        desk.read("marks.csv")
            .ends_with("\na.x,1,1,passed\r\nb.cmp,,1,not-graded\r\n")
    );
}

fn a_cap_below_the_limit_gives_no_mark() {
    let desk = with_one_case(&[("class/a.x", HOG)]);
    let result = |limit: u32| {
        let grade = "$CHALKC test --cases cases class --message-format json --memory-limit";
        json_lines(&desk.shell(&format!("ulimit -v 200000; {grade} {limit}")))[0]["result"].clone()
    };
    assert_eq!([result(512), result(10)], ["not-graded", "memory-limit"]);
}

/// The limit on processes does not bind root, so a C file takes the threads away instead.
fn a_recursion_that_gets_no_stack_is_not_graded() {
    let desk = with_one_case(&[
        (
            "class/a.x",
            "fun f(n) { if (n > 0) { f(n - 1) } }\nfun start() { f(200000); println(\"42\") }",
        ),
        ("refuse.c", "int pthread_create(void) { return 11; }"),
    ]);
    let ran = grade(&desk, &["--link=refuse.c"]).fails(3, "could not be graded");
    assert!(ran.out.contains("cannot start a thread"), "{}", ran.out);
}

fn fewer_jobs_run_if_few_files_may_be_open() {
    let desk = with_one_case(&[]);
    for number in 0..80 {
        desk.write(&format!("class/{number}.x"), RIGHT);
    }
    let ran = desk.shell("ulimit -n 64; $CHALKC test --interpret -j 80 --cases cases class");
    assert!(ran.ok().contains("\n80 passed, 0 failed"));
}
