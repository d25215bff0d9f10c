//! An expression that is high enough to be cut into pieces still means what it did. In each program
//! `@` stands for 450 operators that change nothing.

use libtest_mimic::Trial;

use crate::support::{Desk, test};

struct Case {
    file: &'static str,
    /// What `@` repeats.
    link: &'static str,
    program: &'static str,
    printed: &'static str,
    /// With `--classic`, if that is tried.
    classic: Option<&'static str>,
}

const CASES: [Case; 8] = [
    Case {
        file: "order.cmp",
        link: " + 0",
        program: r#"Number g = 1; Collection [Number] c = {1, 2}; Collection [Number] first = c;
            Number f(Number n) { write(n); g = g * 10; return n; }
            Number other() { c = {7, 8}; return 0; }
            Sentence grow() { append(c, 9); return "!"; }
            write(" " + (g + f(1) * (f(2)@) + f(3)) + " ");
            c[other()@]++; c = first; c[other()@] += 5; c = first; c[1@] = c[0@]++;
            write(first + " " + (c + (grow()@)[0]));"#,
        printed: "123 6 8, 7 8, 7!",
        classic: None,
    },
    Case {
        file: "lazy.cmp",
        link: " && true",
        program: r#"Tralse f(Number n) { write(n); return n > 1; }
            write(f(1) && (f(2)@)); write(f(3) || (f(4)@)); write(f(5) && (f(0) || (f(6)@)));
            Number forever() { while (true@) return 1; }
            for (Number i = 0; i < 2 && (f(i + 7)@); i++) write("-");"#,
        printed: "1false3true506true7-8-",
        classic: None,
    },
    Case {
        file: "lists.x",
        link: " + []",
        program: "fun start() { a = [1]; b = a + ([2]@); c = [[3]@] + b; c[len([]@)][0] = 4\n\
            print(str(c) + str([1] == [2]@) + str(0 and (a[9]@))) }",
        printed: "[[4],1,2]00",
        classic: None,
    },
    Case {
        file: "indices.x",
        link: "[0]",
        program: "fun start() { a = [0, 5]; a[0] = a; a@[1] = a@[1] + 1; print(str(a[1])); a[0] = 0 }",
        printed: "6",
        classic: None,
    },
    Case {
        file: "choices.albi",
        link: " n == 0 ? 1 / n :",
        program: "begin { int n = 1; print(@ n == 1 ? 5 :@ 1 / 0); print(@ 6); } end",
        printed: "5\n6\n",
        classic: None,
    },
    Case {
        file: "logic.dpc",
        link: " false or true and",
        program: "begin integer n; print(@ true or 1 / n > 0); print(false and@ false or true); end.",
        printed: "true\ntrue\n",
        classic: Some("true\nfalse\n"),
    },
    Case {
        file: "both_sides.sl",
        link: " && TRUE",
        program: "FUNCTION BOOLEAN F() PRINT 1; RETURN TRUE; END FUNCTION BOOLEAN MAIN() PRINT FALSE && (F()@); END",
        printed: "FALSE",
        classic: Some("1FALSE"),
    },
    Case {
        file: "differences.sl",
        link: " - 1",
        program: "PRINT 1000@;",
        printed: "550",
        classic: Some("1000"),
    },
];

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        a_listing_has_the_whole_expression,
        the_longest_place_stays_whole,
        no_warning_is_false
    ];
    for case in &CASES {
        for (how, tools) in [
            ("--interpret", &[][..]),
            ("-O0", &["cc"]),
            ("--plain", &["cc"]),
        ] {
            let name = format!(
                "languages::pieces::{}::{}",
                case.file,
                how.trim_start_matches('-')
            );
            trials.push(test(name, tools, move || case.check(how)));
        }
    }
    trials
}

impl Case {
    fn check(&self, how: &str) {
        let desk = Desk::with(self.file, self.program.replace('@', &self.link.repeat(450)));
        assert_eq!(desk.chalkc(&["run", how, self.file]).ok(), self.printed);
        if let Some(printed) = self.classic {
            assert_eq!(
                desk.chalkc(&["run", "--classic", how, self.file]).ok(),
                printed
            );
        }
    }
}

fn a_listing_has_the_whole_expression() {
    let nested = format!("{}1{}", "1 - (".repeat(150), " - 0 - 0)".repeat(150));
    let desk = Desk::with(
        "p.dpc",
        format!("begin print({nested}{}); end.", " + 2".repeat(600)),
    );
    let listing = desk.chalkc(&["emit", "idpc", "p.dpc"]).ok();
    assert_eq!(listing.matches("PUSH 2").count(), 600);
    desk.write("p.idpc", listing);
    assert_eq!(
        desk.chalkc(&["run", "--interpret", "p.idpc"]).ok(),
        "1201\n"
    );
}

fn the_longest_place_stays_whole() {
    let record = |level: usize| format!("Comp R{level} {{ R{} a; }}\n", level - 1);
    let records: String = (1..200).map(record).collect();
    let place = format!(
        "{}R199{}{}",
        "(".repeat(199),
        ")".repeat(199),
        ".a".repeat(200)
    );
    let program = format!("Comp R0 {{ Number a; }}\n{records}{place} = 5; write({place});");
    assert_eq!(
        Desk::with("p.cmp", program)
            .chalkc(&["run", "--interpret", "p.cmp"])
            .ok(),
        "5"
    );
}

fn no_warning_is_false() {
    let program = format!(
        "Number x; Number y = x++ + (x{}); write(y);",
        " + 0".repeat(450)
    );
    assert_eq!(
        Desk::with("p.cmp", program).chalkc(&["check", "p.cmp"]).err,
        ""
    );
}
