//! The files that chalkc writes: what it refuses to replace, and what a replaced file keeps.

use crate::support::{Desk, test_where};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let mut trials = crate::tests![
        c_written_by_hand_is_never_replaced,
        a_listing_written_by_hand_is_never_replaced,
        a_made_up_name_replaces_only_a_program["cc"],
        a_made_up_name_replaces_an_image["avr-gcc"],
        a_file_keeps_its_mode["cc"],
        a_running_program_can_be_rebuilt["cc"],
        a_link_stays_a_link,
        an_open_file_is_added_to,
        a_failed_write_leaves_the_old_file,
        marks_are_saved_though_the_report_cannot_be,
        marks_that_cannot_be_saved_go_beside_their_file["cc"],
        a_named_pipe_in_a_folder_is_passed_over,
    ];
    let is_root = Desk::new().shell("id -u").out == "0\n";
    let name = "commands::writing::owners_and_rights_are_respected";
    trials.push(test_where(name, is_root, move || {
        owners_and_rights_are_respected(is_root)
    }));
    trials
}

const MESSY: &str = "write(  1);";
const MARKS: &str = "\u{feff}submission,passed,total,result\r\np.cmp,1,1,passed\r\n";
const GRADE: &str = "$CHALKC test --interpret p.cmp --csv";

fn desk() -> Desk {
    let desk = Desk::with("p.cmp", MESSY);
    desk.write("p.out", "1");
    desk
}

fn c_written_by_hand_is_never_replaced() {
    let desk = desk();
    let by_hand = "// Not compiled by chalkc.\nint mine;\n";
    for name in ["mine.c", "MINE.H", "mine.cpp", "sketch.ino"] {
        desk.write(name, by_hand);
        desk.shell(&format!("ln -sf {name} link")).ok();
        for command in [
            "$CHALKC emit c p.cmp -o",
            "$CHALKC emit ir p.cmp -o",
            "$CHALKC build p.cmp -o",
            GRADE,
        ] {
            for output in [name, "link"] {
                desk.shell(&format!("{command} {output}"))
                    .fails(2, "was not written by chalkc");
            }
        }
        assert_eq!(desk.read(name), by_hand);
    }
    desk.shell("$CHALKC emit c p.cmp -o p.c && $CHALKC emit c --plain p.cmp -o p.c")
        .ok();
    desk.write("other.x", "fun start() { }");
    desk.shell("ln -sf other.x link; $CHALKC emit c p.cmp -o link")
        .fails(2, "is a source file");
}

fn a_listing_written_by_hand_is_never_replaced() {
    let desk = Desk::with("p.dpc", "begin print(one) end.");
    let emit = || desk.chalkc(&["emit", "idpc", "p.dpc", "-o", "p.idpc"]);
    emit().ok();
    desk.write("p.dpc", "begin print(two) end.");
    emit().ok();
    desk.shell("rm -r cache").ok();
    emit().ok();
    let by_hand = desk.read("p.idpc").replace("two", "mine");
    desk.write("p.idpc", &by_hand);
    emit().fails(2, "p.idpc was not written by chalkc");
    assert_eq!(desk.read("p.idpc"), "BEGIN\nPRINT_STRING mine\nEND\n");
}

fn a_made_up_name_replaces_only_a_program() {
    let desk = desk();
    for text in ["my notes", "#!/bin/sh\n", "MZ is short for Mozambique"] {
        desk.write("p", text);
        desk.shell("chmod +x p; $CHALKC build p.cmp")
            .fails(2, "p is there already, and is not a program");
        assert_eq!(desk.read("p"), text);
    }
    assert_eq!(
        desk.shell("$CHALKC build p.cmp -o p && $CHALKC build p.cmp && ./p")
            .ok(),
        "1"
    );
    for other in ["ln -s elsewhere p", "mkfifo p"] {
        desk.shell(&format!("rm p; {other}; $CHALKC build p.cmp"))
            .fails(2, "is not a plain file");
    }
}

fn a_made_up_name_replaces_an_image() {
    let desk = desk();
    let build = || desk.chalkc(&["build", "--target=uno", "p.cmp"]);
    build().ok();
    desk.write("p.cmp", "write(2);");
    build().ok();
    desk.write("p.hex", "my colours: #ff0000\n");
    build().fails(2, "p.hex is there already");
}

fn a_file_keeps_its_mode() {
    let desk = desk();
    let script = format!(
        "umask 022; touch p.c p marks.csv; chmod 600 p.c marks.csv; chmod 660 p.cmp; chmod 640 p
        $CHALKC fmt p.cmp && $CHALKC emit c p.cmp -o p.c && $CHALKC build p.cmp && {GRADE} marks.csv >/dev/null
        umask 027; $CHALKC emit c p.cmp -o new.c && $CHALKC build p.cmp -o new
        stat -c %a p.cmp p.c p marks.csv new.c new"
    );
    assert_eq!(desk.shell(&script).ok(), "660\n600\n750\n600\n640\n750\n");
    assert_eq!(
        [desk.read("p.cmp"), desk.read("marks.csv")],
        ["write(1);\n", MARKS]
    );
    for command in ["$CHALKC emit ir p.cmp -o", GRADE] {
        let ran = desk.shell(&format!("chmod 400 marks.csv; {command} marks.csv"));
        assert_eq!(ran.fails(2, "it is read-only").out, "");
    }
}

fn a_running_program_can_be_rebuilt() {
    let desk = Desk::with("p.cmp", "Sentence s; write(\"\\n\"); read(s);");
    let script = "$CHALKC build p.cmp; ln p twin; mkfifo hold; ./p <> hold | {
        read started; echo 'write(2);' > p.cmp; $CHALKC build p.cmp; ./p; echo > hold; }";
    assert_eq!(desk.shell(script).ok(), "2");
}

fn a_link_stays_a_link() {
    let desk = desk();
    let script = format!("ln -s real.csv link.csv; {GRADE} link.csv >/dev/null; readlink link.csv");
    assert_eq!(desk.shell(&script).ok(), "real.csv\n");
    assert_eq!(desk.read("real.csv"), MARKS);
}

fn an_open_file_is_added_to() {
    let desk = desk();
    let report = "[1/1] ok   p.cmp\n1 passed, 0 failed\n";
    for (redirection, added) in [
        ("/dev/stdout >> all.txt", format!("{report}{MARKS}")),
        ("/proc/self/fd/1 >> all.txt", format!("{report}{MARKS}")),
        ("/dev/stderr 2>> all.txt", MARKS.into()),
        ("/dev/fd/3 3>> all.txt", MARKS.into()),
    ] {
        desk.write("all.txt", "earlier\n");
        desk.shell(&format!("{GRADE} {redirection}")).ok();
        assert_eq!(desk.read("all.txt"), format!("earlier\n{added}"));
    }
    desk.shell(&format!("{{ {GRADE} /dev/stdout; echo later; }} > all.txt"))
        .ok();
    assert_eq!(desk.read("all.txt"), format!("{report}{MARKS}later\n"));
}

/// A limit on the size of files stands for a full disk. A file with two names is written in place.
fn a_failed_write_leaves_the_old_file() {
    for start in [":", "ln old.txt twin.txt"] {
        for old in ["old".into(), "old".repeat(10_000)] {
            let desk = desk();
            desk.write("old.txt", &old);
            desk.shell(&format!(
                "{start}; ulimit -f 2; $CHALKC emit c p.cmp -o old.txt"
            ))
            .fails(2, "cannot write old.txt: File too large");
            assert!(desk.read("old.txt") == old);
            assert!(desk.list("").iter().all(|name| !name.starts_with('.')));
        }
    }
}

fn marks_are_saved_though_the_report_cannot_be() {
    let desk = desk();
    for options in ["", "--cases ."] {
        desk.shell(&format!("{GRADE} marks.csv {options} > /dev/full"))
            .fails(2, "No space left");
        assert!(
            desk.shell("cat marks.csv; rm marks.csv")
                .ok()
                .ends_with("\np.cmp,1,1,passed\r\n")
        );
    }
}

/// The compiler locks the file while the class is being graded.
fn marks_that_cannot_be_saved_go_beside_their_file() {
    let desk = desk();
    desk.write("marks.csv", "old");
    desk.script("locking-cc", "chmod 400 marks.csv; exec cc \"$@\"");
    let ran = desk.chalkc(&["test", "--cc=./locking-cc", "--csv=marks.csv", "p.cmp"]);
    let spare = desk
        .list("")
        .into_iter()
        .find(|name| name.starts_with("marks-"))
        .unwrap();
    ran.fails(2, &format!("{spare} instead"));
    assert_eq!([desk.read("marks.csv"), desk.read(&spare)], ["old", MARKS]);
}

fn a_named_pipe_in_a_folder_is_passed_over() {
    let desk = desk();
    desk.shell("mkfifo pipe.cmp p.in p.args").ok();
    for command in ["check", "fmt", "test --interpret"] {
        desk.shell(&format!("$CHALKC {command} .")).ok();
    }
    assert_eq!(desk.read("p.cmp"), "write(1);\n");
    desk.shell("$CHALKC test --interpret --cases . .").ok();
}

/// Only root can give files away. User 7 owns them, and user 8 shares their group.
fn owners_and_rights_are_respected(is_root: bool) {
    let desk = desk();
    let script = format!(
        "cp $CHALKC chalkc; CHALKC=./chalkc; chmod 1777 .; umask 022; mkdir cases; cp p.out cases
        touch root.csv shared.csv theirs.csv; chmod 664 p.cmp root.csv shared.csv; chmod 644 p.out theirs.csv
        chown 7:9 p.cmp *.csv
        $CHALKC fmt p.cmp; {GRADE} root.csv >/dev/null
        CHALKC='setpriv --reuid=8 --regid=8 --groups=9 ./chalkc'
        {GRADE} shared.csv >/dev/null; {GRADE} theirs.csv 2>&1
        mkdir -p class/a class/b; cp p.cmp class/a; cp p.cmp class/b; chmod 700 class/a; chmod 744 class/b
        $CHALKC test --interpret --cases cases class 2>&1 | grep -c '^[ab] *?/1'; rm -r class
        stat -c '%u:%g %a' p.cmp root.csv shared.csv; chmod -t .; rm -r cases"
    );
    let as_root = if is_root { "env" } else { "sudo" };
    let chalkc = format!("CHALKC={}", crate::support::CHALKC);
    assert_eq!(
        desk.tool(as_root, &[&chalkc, "sh", "-c", &script]).ok(),
        format!(
            "error: cannot write theirs.csv: Permission denied\n2\n{}",
            "7:9 664\n".repeat(3)
        )
    );
    assert_eq!(
        ["root", "shared", "theirs"].map(|it| desk.read(&format!("{it}.csv"))),
        [MARKS, MARKS, ""]
    );
}
