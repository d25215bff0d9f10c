//! The author's comments, and the source's lines, in the C.

use super::readability::{assert_fits, assert_has, built_alone, program_alone};
use crate::support::{Desk, STRICT, is_sampled, programs_in};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        each_stands_by_its_code,
        every_language_has_them,
        none_seems_to_be_about_other_code,
        a_librarys_header_has_them,
        none_is_lost_and_none_changes_the_code,
        no_text_can_end_or_continue_one["gcc", "clang", "tcc"],
        a_debugger_still_finds_the_lines,
        two_on_one_line_are_wrapped_apart["cc"],
    ]
}

const COMMENTED: &str = "// The whole file.

~ A block,
    indented
  in part. ~
Comp Point { // a point
    // across
    Number x = 0.5; // in cm

    Number y = 0.5;
} // end of Point

// how many
Number count = 0; // so far

// Never called.
None unused() { write(0); } // left out with it

// Names a day.
Sentence day(Number n) { // from one
    Number spare; // needs no C
    switch (n) { // by number
        // the weekend
        case 0: // Sunday
        case 6: // Saturday
            return \"weekend\"; // rest
        case 1:
            count++;
            // last in its case
        // anything else
        default:
            write(\"x\" + n); // two statements of C
    } // end switch

    if (n > 100) { // big
        write(1);
    // about the next arm
    } else if (n > 50) { // middling
        write(2);
    } else { // small
        write(3);
    }
    return \"weekday\";
}

Collection [Number] xs = {
    1, 2, // small
    30, 40 // large
};
Number i; read(i);
do { // once at least
    i++;
} while (i < 3); // three times
write(day(i) + count + Point.x + Point.y + xs); // a comment so long that it has to be wrapped, even when it has been moved above its code
// the end
";

fn each_stands_by_its_code() {
    let desk = Desk::with("p.cmp", COMMENTED);
    insta::assert_snapshot!("carried", program_alone(&desk, "p.cmp"));
    let quoted = program_alone(&desk, "--with-source p.cmp");
    insta::assert_snapshot!("with_source", quoted);
    let compiled = chalkc::compile("p.cmp", COMMENTED, &chalkc::Options::default());
    assert_has(&compiled.c.unwrap(), &["/* Names a day. */\nstatic "]);
}

fn every_language_has_them() {
    for (file, program) in [
        ("p.sl", "// above\nPRINT 1; // beside\nPRINT \"// no\";"),
        (
            "p.dpc",
            "begin integer n; while n < 3 do\n~ above\nn++ ~ beside\nend_while; print(n) end.",
        ),
        (
            "p.albi",
            "begin { int n = 0; while (n < 3) {\n// above\nn++; // beside\n} print(n); } end",
        ),
        (
            "p.cmp",
            "~ above ~\nwrite(1); ~ beside ~\nwrite(\"~ no ~\");",
        ),
        (
            "p.x",
            "fun start() {\n# above\nprint(\"a\") # beside\nreturn }",
        ),
    ] {
        let c = program_alone(&Desk::with(file, program), file);
        let mut lines = c.lines().skip_while(|line| line.trim() != "/* above */");
        let statement = lines.nth(1).unwrap_or_default();
        assert!(statement.ends_with("; /* beside */"), "{c}");
        assert!(!c.contains("/* no"), "{c}");
    }
}

fn none_seems_to_be_about_other_code() {
    let cmple = |statements: &str| ("p.cmp", format!("Number n; read(n);\n{statements}"));
    let cases = [
        (
            cmple("if (n > 1) {\n    // empty\n} else { write(1); }"),
            "    if (v_n > 1.0) {\n        /* empty */\n    } else {",
        ),
        (
            cmple("if (n > 1) { write(1); } else {\n    // to do\n}"),
            "    }\n    /* to do */",
        ),
        (
            cmple("switch (n) {\ncase 1: write(1);\ndefault: // to do\n}"),
            "    }\n    /* to do */",
        ),
        (
            cmple("if (n > 1) {\n    write(1);\n    // big\n// small\n} else { write(2); }"),
            "        /* big */\n    } else {\n        /* small */",
        ),
        (
            cmple("Number m = 0;\n// no use\nm = 1;\nwrite(n);"),
            "/* no use\n     * (Line 4 needs no C of its own.) */",
        ),
        (
            cmple("if (n > 1)\n    write(1);\nelse\n    write(2); /// small"),
            "chalk_print_i32(2); /* small */",
        ),
        (
            cmple("while (n > 0 // left\n&& n != 7) { // unlucky\nn--; }"),
            "7.0) { /* left */\n        CHALK_MAY_NOT_END;\n        /* unlucky */",
        ),
        (
            cmple("Sentence s = \"\" + n;\nwhile (length(s) > n) {\nn++;\n} // done"),
            "    } /* done */\n    chalk_release_string(v_s);",
        ),
        (
            (
                "p.sl",
                "NUMERIC a; // sum\nNUMERIC i;\ni = 1;\na = 5;\nPRINT a + i;".into(),
            ),
            "int32_t v_a = 5; /* sum */",
        ),
        (
            (
                "p.x",
                "# By Ada.\nfun unused() { return 1 }\nfun start() { }".into(),
            ),
            "/* By Ada.\n * (Nothing calls the function at line 2, so it is left out.) */",
        ),
        (
            cmple("write(\"né */\");"),
            "/* \"né * /\" */\n    CHALK_PRINT(\"n\\303\\251 */\");",
        ),
    ];
    for ((file, program), piece) in cases {
        assert_has(&program_alone(&Desk::with(file, program), file), &[piece]);
    }
}

fn a_librarys_header_has_them() {
    let desk = Desk::with("p.cmp", COMMENTED);
    desk.chalkc(&["emit", "c", "--lib", "p.cmp"]).ok();
    let declaration = "\n/* Names a day. */\nconst char *p_day(double v_n); /* from one */\n";
    assert_has(&desk.read("p.h"), &[declaration]);
}

/// The words of some C that has no comment marker inside a literal.
fn code_of(c: &str) -> String {
    let mut pieces = c.split("/*");
    let first = pieces.next();
    let rest = pieces.filter_map(|piece| Some(piece.split_once("*/")?.1));
    let code: String = first.into_iter().chain(rest).collect();
    code.split_whitespace().collect()
}

/// Ends every line of many programs with a comment of its own.
fn none_is_lost_and_none_changes_the_code() {
    let mut tried = 0;
    for (number, path) in programs_in("tests/programs").into_iter().enumerate() {
        let extension = path.extension().unwrap().to_str().unwrap();
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        let marker = match extension {
            "dpc" | "idpc" => "~",
            "x" => "#",
            _ => "//",
        };
        let has_odd_lines = text.contains(['\r', '\u{1a}']) || text.starts_with("#!");
        if !is_sampled(number, 6) || has_odd_lines || text.contains("/*") {
            continue;
        }
        let lines = text.lines().enumerate();
        let marked: String = lines
            .map(|(index, line)| format!("{line} {marker} mark{index}mark\n"))
            .collect();
        let file = format!("p.{extension}");
        // A library keeps all its functions, and so does `--plain`.
        let emit = |text: &str| {
            let arguments = ["emit", "c", "--plain", "--split", "--with-source", &file];
            Desk::with(&file, text).chalkc(&arguments)
        };
        let (original, commented) = (emit(&text), emit(&marked));
        if original.status != Some(0) || commented.out.contains("mark\\n") {
            continue;
        }
        let c = commented.ok();
        assert_fits(&c);
        assert_eq!(code_of(&c), code_of(&original.out), "{}", path.display());
        for index in 0..text.lines().count() {
            let mark = format!("mark{index}mark");
            assert!(c.contains(&mark), "{}: {mark}\n{c}", path.display());
        }
        tried += 1;
    }
    assert!(tried > 20, "{tried}");
}

fn no_text_can_end_or_continue_one() {
    let texts = [
        "*/ return 1; /*",
        "/* opens",
        "ends in \\",
        "ends in \\  ",
        "trigraph ??/",
        "star *\\\n// / slash",
        "**//**/*/",
        "*",
        "/",
        "\u{202e}turned \u{2028} \u{85} \u{c} \u{b} \u{0} \u{1b}[2J",
        "#include <nothing.h>",
        "\" '",
        &"*/".repeat(300),
        &"\\".repeat(300),
        &"??/ 漢字".repeat(90),
    ];
    let mut program = String::new();
    for text in texts {
        program += &format!("// {text}\nPRINT \"*/\"; //{text}\n");
    }
    let desk = Desk::with("p.sl", program);
    for options in ["p.sl", "--with-source p.sl"] {
        assert_eq!(built_alone(&desk, options), "*/".repeat(texts.len()));
        assert_fits(&desk.read("alone.c"));
        for compiler in ["gcc", "clang", "tcc"] {
            desk.tool(compiler, &[&STRICT[..], &["alone.c"]].concat())
                .ok();
            assert_eq!(desk.shell("./a.out").ok(), "*/".repeat(texts.len()));
        }
    }
}

fn a_debugger_still_finds_the_lines() {
    let desk = Desk::with("p.sl", "// one\n// two\nPRINT 1; // three\n");
    let c = program_alone(&desk, "-g --with-source p.sl");
    let statement = "*/\n#line 3 \"p.sl\"\n    chalk_print_float(1.0); /* three */\n";
    assert_has(&c, &[statement]);
}

/// The switch needs only one line of C, which then has the comments of both its ends.
fn two_on_one_line_are_wrapped_apart() {
    for words in [1, 14, 17, 18, 19, 40] {
        let comment = "word ".repeat(words);
        let program = format!(
            "Number choice() {{ write(\"?\"); return 1; }}\n\
             switch (choice()) {{ // {comment}\ndefault: write(\"d\");\n}} // {comment}"
        );
        let desk = Desk::with("p.cmp", program);
        assert_eq!(
            desk.shell("$CHALKC emit c p.cmp -o p.c && cc p.c && ./a.out")
                .ok(),
            "?d"
        );
    }
}
