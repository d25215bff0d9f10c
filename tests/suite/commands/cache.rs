//! The cache saves work, and never runs a stale or wrong program.

use std::os::unix::process::CommandExt;

use crate::support::{Desk, finish};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        second_run_compiles_nothing["cc"],
        every_difference_is_noticed["cc"],
        another_compiler_or_chalkc_rebuilds["cc"],
        twelve_runs_at_once["cc"],
        damaged_entries_are_rebuilt["cc"],
        killed_build_is_not_used["cc"],
        unusable_folder_does_not_stop_a_run["cc"],
        read_only_folder_does_not_stop_a_run["cc"],
        size_is_bounded["cc"],
    ]
}

/// The output, and whether a C compiler had to be run for it.
fn run(desk: &Desk, command: &str) -> (String, bool) {
    let ran = desk.shell(&format!("{command} -v"));
    let has_compiled = ran.err.contains("program.c");
    (ran.ok(), has_compiled)
}

const RUN: &str = "$CHALKC run p.sl";

fn second_run_compiles_nothing() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    assert_eq!(
        [run(&desk, RUN), run(&desk, RUN)],
        [("1".into(), true), ("1".into(), false)]
    );
    assert_eq!(
        desk.shell("ls -ld cache cache/programs | cut -c1-10").ok(),
        "drwx------\ndrwx------\n"
    );
}

fn every_difference_is_noticed() {
    let desk = Desk::with("p.sl", "PRINT 9-3-2;");
    desk.write("other/p.sl", "PRINT 7-3-2;");
    assert_eq!(run(&desk, RUN).0, "4");
    assert_eq!(run(&desk, "cd other && $CHALKC run p.sl").0, "2");
    assert_eq!(run(&desk, "$CHALKC run p.sl --classic").0, "8");
    assert!(run(&desk, "$CHALKC run p.sl -O0").1 && run(&desk, "CFLAGS=-DX $CHALKC run p.sl").1);
    let edit = "touch -r p.sl time && printf 'PRINT 8-3-2;' > p.sl && touch -r time p.sl";
    assert_eq!(run(&desk, &format!("{edit} && {RUN}")).0, "3");
}

fn another_compiler_or_chalkc_rebuilds() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    desk.write("my-cc", "#!/bin/sh\nexec cc \"$@\"\n");
    let with_mine = "chmod +x my-cc && $CHALKC run p.sl --cc ./my-cc";
    assert_eq!(
        [
            run(&desk, RUN).1,
            run(&desk, with_mine).1,
            run(&desk, with_mine).1
        ],
        [true, true, false]
    );
    assert!(run(&desk, &format!("echo '# upgraded' >> my-cc && {with_mine}")).1);
    assert!(run(&desk, "cp $CHALKC newer && ./newer run p.sl").1);
}

fn twelve_runs_at_once() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    assert_eq!(
        desk.shell(&format!("for i in $(seq 12); do {RUN} & done; wait"))
            .ok(),
        "1".repeat(12)
    );
    assert_eq!(desk.list("cache/programs").len(), 2);
}

fn damaged_entries_are_rebuilt() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    run(&desk, RUN);
    let program = format!("cache/programs/{}", desk.list("cache/programs")[0]);
    for damage in [
        "truncate -s 999 P",
        "printf '#!/bin/sh\\necho 2' > P",
        "chmod -x P",
        "rm P",
        "echo > P.sum",
    ] {
        assert_eq!(
            run(
                &desk,
                &format!("{} && {RUN}", damage.replace('P', &program))
            ),
            ("1".into(), true),
            "{damage}"
        );
    }
}

fn killed_build_is_not_used() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    let half_way = "case \"$*\" in *program.c*) [ -e once ] || { touch once; for o; do :; done; echo half > $o; kill -9 $PPID; exit; } esac";
    desk.write("my-cc", format!("#!/bin/sh\n{half_way}\nexec cc \"$@\"\n"));
    assert_eq!(
        desk.shell("chmod +x my-cc; $CHALKC run p.sl --cc ./my-cc; echo $?")
            .out,
        "137\n"
    );
    assert_eq!(
        run(
            &desk,
            "touch -t 200001010000 cache/programs/*; $CHALKC run p.sl --cc ./my-cc"
        ),
        ("1".into(), true)
    );
    assert_eq!(
        desk.list("cache/programs").len(),
        2,
        "the abandoned folder is swept away"
    );
}

fn unusable_folder_does_not_stop_a_run() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    for folder in ["p.sl/cache", "/proc/no/such"] {
        assert_eq!(
            run(&desk, &format!("CHALKC_CACHE_DIR={folder} {RUN}")).0,
            "1"
        );
    }
    assert_eq!(
        run(
            &desk,
            &format!("mkdir -p cache/programs && chmod 777 cache/programs && {RUN}")
        )
        .0,
        "1"
    );
    assert!(
        desk.list("cache/programs").is_empty(),
        "a folder that others can write to is not trusted"
    );
}

fn read_only_folder_does_not_stop_a_run() {
    const NOBODY: u32 = 65534;
    let desk = Desk::with("p.sl", "PRINT 1;");
    desk.shell("cp $CHALKC chalkc && mkdir -p cache/programs && chmod 500 cache/programs")
        .ok();
    let mut command = desk.command(desk.path("chalkc"));
    command.args(["run", "p.sl"]);
    // Permissions do not bind root, so root hands the folder and the run to an ordinary user.
    if desk.shell("id -u").ok() == "0\n" {
        desk.shell(&format!("chown -R {NOBODY} .")).ok();
        command.uid(NOBODY).gid(NOBODY);
    }
    let ran = finish(command, b"");
    assert_eq!(ran.err, "", "it is compiled, without complaint");
    assert_eq!(ran.ok(), "1");
    assert_eq!(desk.list("cache/programs"), [""; 0]);
}

fn size_is_bounded() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    let fill = "mkdir -p -m 700 cache/programs && (cd cache/programs && truncate -s 70M old && touch -t 200001010000 old)";
    run(&desk, &format!("{fill} && {RUN}"));
    assert_eq!(desk.list("cache/programs").len(), 2);
    run(
        &desk,
        &format!("(cd cache/programs && touch $(seq 600)) && {RUN} -O1"),
    );
    assert_eq!(
        desk.list("cache/programs")
            .iter()
            .filter(|name| !name.ends_with(".sum"))
            .count(),
        500
    );
}
