//! No name or text of the user's can steer a terminal, whichever command shows it.

use crate::support::{CHALKC, Desk};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        every_message_spells_out_control_characters["cc"],
        json_means_the_same,
        bad_input_is_shown_without_them["cc"],
        a_program_is_changed_only_for_a_terminal["script"],
        the_caret_stays_under_its_place,
    ]
}

const HOSTILE: &str = "\x1b[2J\u{9b}";
const SPELLED: &str = "<U+001B>[2J<U+009B>";

fn every_message_spells_out_control_characters() {
    let desk = Desk::new();
    for (name, text) in [
        (
            "fails@.cmp",
            "None f(Sentence s) { write(1 / 0); } f(  \"@\"); // @",
        ),
        ("fails@.out", "@"),
        ("wrong@.cmp", "write(\"@\");"),
        ("wrong@.out", "other"),
        ("broken@.cmp", "write(\"@\" \"@\"); @"),
        ("broken@.out", ""),
        ("broken@.c", "#error @"),
        ("warns@.c", "#warning @"),
    ] {
        desk.write(&name.replace('@', HOSTILE), text.replace('@', HOSTILE));
    }
    for command in [
        "run fails@.cmp",
        "run -v --link warns@.c fails@.cmp",
        "run --link broken@.c fails@.cmp",
        "run --interpret fails@.cmp",
        "run --trace fails@.cmp",
        "run absent@.cmp",
        "run --@",
        "run --lang @ -",
        "fails@.cmp",
        "check .",
        "check --message-format short .",
        "fmt --check .",
        "emit tokens fails@.cmp",
        "emit ast fails@.cmp",
        "emit ir fails@.cmp",
        "emit bytecode fails@.cmp",
        "test .",
        "test --interpret --cases . .",
    ] {
        let words = command.replace('@', HOSTILE);
        // chalkc's own colours stay, so nothing is merely stripped.
        let mut chalkc = desk.command(CHALKC);
        chalkc.args(words.split(' ')).env("CLICOLOR_FORCE", "1");
        let ran = crate::support::finish(chalkc, b"");
        let shown = ran.out + &ran.err;
        // Some listings write a string with escapes.
        let is_spelled = shown.contains(SPELLED) || shown.contains(r"\u{1b}[2J\u{9b}");
        assert!(
            is_spelled && !shown.contains("\x1b[2J") && !shown.contains('\u{9b}'),
            "{command}: {shown:?}"
        );
    }
}

fn json_means_the_same() {
    let name = format!("{HOSTILE}.sl");
    let desk = Desk::with(&name, "PRINT n;");
    desk.write(&format!("{HOSTILE}.out"), "");
    for command in [&["check"][..], &["test", "--interpret"]] {
        let ran = desk.chalkc(&[command, &["--message-format=json", &name]].concat());
        let shown = ran.out + &ran.err;
        assert!(!shown.contains(['\x1b', '\u{9b}']), "{shown:?}");
        let first: serde_json::Value = serde_json::from_str(shown.lines().next().unwrap()).unwrap();
        assert_eq!(first["file"], *name);
    }
}

fn bad_input_is_shown_without_them() {
    let ran =
        Desk::with("p.cmp", "Number n; read(n);").both(&["p.cmp"], "\x1b[2J\u{9b}\x7f£".as_bytes());
    ran.fails(70, "but read \" [2J  £\"\n");
}

fn a_program_is_changed_only_for_a_terminal() {
    let desk = Desk::with("p.dpc", format!("begin print(\"{HOSTILE}\") end."));
    for command in [
        "$CHALKC emit idpc p.dpc",
        "$CHALKC fmt --lang deepc - < p.dpc",
    ] {
        assert!(desk.shell(command).ok().contains(HOSTILE));
        assert!(
            desk.tool("script", &["-qec", command, "/dev/null"])
                .ok()
                .contains(SPELLED)
        );
    }
}

fn the_caret_stays_under_its_place() {
    let ran = Desk::with("p.sl", "PRINT \"\u{9b}\" + n;").chalkc(&["check", "p.sl"]);
    ran.fails(1, "1 | PRINT \"<U+009B>\" + n;\n  |                    ^\n");
}
