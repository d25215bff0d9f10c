//! What helps to write a program: completion, references, rename, quick fixes and formatting.
//!
//! A `|` in a text is the cursor.

use serde_json::{Value, json};

use super::client::{Editor, range};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        completion_offers_what_is_in_sight,
        completion_offers_members_after_a_dot,
        references_follow_scopes,
        rename_changes_every_mention,
        rename_refuses_to_change_the_meaning,
        quick_fixes_mend_the_program,
        formatting_gives_the_tidy_text,
    ]
}

/// Opens a text, and asks at its cursor. Gives the reply, and the text without the cursor.
fn ask(extension: &str, marked: &str, feature: &str, mut params: Value) -> (Value, String) {
    let (before, after) = marked.split_once('|').unwrap();
    let text = format!("{before}{after}");
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    let cursor = json!({ "line": before.matches('\n').count(), "character": column });
    params["range"] = json!({ "start": cursor, "end": cursor });
    params["position"] = cursor;
    let mut editor = Editor::start();
    editor.open(extension, &text);
    let reply = editor.ask_with(feature, params);
    editor.quit();
    (reply, text)
}

/// As an editor would: in UTF-16 units, and from the last edit to the first.
fn apply(edits: &Value, text: &str) -> String {
    let offset = |position: &Value| {
        let [line, character] =
            ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
        let earlier = text.split_inclusive('\n').take(line);
        earlier.flat_map(str::encode_utf16).count() + character
    };
    let mut units: Vec<u16> = text.encode_utf16().collect();
    for edit in edits.as_array().unwrap().iter().rev() {
        let replaced = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        units.splice(replaced, edit["newText"].as_str().unwrap().encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}

fn apply_to_file(workspace_edit: &Value, text: &str) -> String {
    apply(
        workspace_edit["changes"]
            .as_object()
            .unwrap()
            .values()
            .next()
            .unwrap(),
        text,
    )
}

fn completions(extension: &str, marked: &str) -> Vec<String> {
    let (reply, _) = ask(extension, marked, "completion", json!({}));
    let items = reply["result"].as_array().unwrap().iter();
    items
        .map(|item| item["label"].as_str().unwrap().into())
        .collect()
}

fn completion_offers_what_is_in_sight() {
    let cmple = "Number all;\nNone f(Number mine) {\n{ Number gone; }\nNumber near;\nwrite(ne|\nNumber later;\n}\nNone g(Number theirs) { }";
    let x = "fun f(theirs) { other = 1 }\nfun start() {\ntotal = 1\nprintln(to|\n}";
    for (extension, marked, offered, withheld) in [
        (
            "cmp",
            cmple,
            "all mine near f g while pi floor true",
            "gone later theirs ne",
        ),
        (
            "x",
            x,
            "total f println elif true null",
            "theirs other to for",
        ),
        (
            "cmp",
            "None f(Number abc) {\nNumber k;\nk = |\n}",
            "abc f k",
            "fun",
        ),
        (
            "dpc",
            "begin\ninteger total;\nprint(to|\nend",
            "total",
            "to",
        ),
        ("x", "fun start() {\nm = |\n}", "map get keys remove", "Map"),
        ("cmp", "Number n;\n|", "Map get keys remove", "map"),
        ("sl", "NUMERIC n;\n|", "contains", "Map get keys remove"),
        ("x", "fun f(abc) {\n    n = 1\n    return a|", "abc", "a"),
        (
            "sl",
            "FUNCTION NUMERIC F(NUMERIC abc)\n    IF abc > 1 THEN\n        PRINT 1;\n        PRINT a|",
            "abc F",
            "a",
        ),
        ("sl", "NUMERIC Total;\npr|", "Total PRINTLINE WEND", "while"),
        (
            "dpc",
            "begin integer n;\nprint(n);\n|\nend.",
            "n end_while booleanValue",
            "fun",
        ),
        (
            "albi",
            "begin {\nint count;\nco|\n} end",
            "count range",
            "co",
        ),
    ] {
        let found = completions(extension, marked);
        let has = |word: &str| found.iter().any(|it| it == word);
        assert!(
            offered.split(' ').all(has) && !withheld.split(' ').any(has),
            "{found:?}"
        );
    }
    for marked in ["NUMERIC n; // n|", "NUMERIC n; PRINT \"n|\";", "PRINT 1.|"] {
        assert_eq!(completions("sl", marked), [""; 0]);
    }
}

fn completion_offers_members_after_a_dot() {
    let types = "Comp P { Number x; Number y; }\nComp L { P from; }\nItem C { red, \"blue\", \"no word\" }\nL line;\n\
        Collection [L] lines; Collection [Collection [P]] grid; Map [Sentence, P] m;\n\
        Comp Shape { Collection [P] corners; }\n";
    for (typed, expected) in [
        ("write(line.|", &["from"][..]),
        ("line.from.x| = 1;", &["x", "y"]),
        ("write(C.|", &["red", "blue"]),
        ("None f(P p) {\np.|\n}", &["x", "y"]),
        ("write(line.from.x.|", &[]),
        ("lines[0].|", &["from"]),
        ("write(lines[length(lines) - 1].from.|", &["x", "y"]),
        ("grid[grid[0][0].x][1].|", &["x", "y"]),
        ("m[\"]\"].|", &["x", "y"]),
        ("Shape.corners[0].|", &["x", "y"]),
        ("lines.|", &[]),
        ("grid[0].|", &[]),
        ("line[0].|", &[]),
        ("0].|", &[]),
    ] {
        assert_eq!(completions("cmp", &format!("{types}{typed}")), expected);
    }
}

fn references_follow_scopes() {
    let text = "Number n;\n{ Number n; n++; }\nwrite(\"😀\" + n|);";
    let ranges = |declaration: bool| {
        let context = json!({ "context": { "includeDeclaration": declaration } });
        let found = ask("cmp", text, "references", context).0["result"].take();
        found
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["range"].clone())
            .collect::<Vec<Value>>()
    };
    assert_eq!(ranges(true), [range(0, 7, 8), range(2, 13, 14)]);
    assert_eq!(ranges(false), [range(2, 13, 14)]);
}

fn rename(extension: &str, marked: &str, name: &str) -> Result<String, String> {
    let (reply, text) = ask(extension, marked, "rename", json!({ "newName": name }));
    match reply["error"]["message"].as_str() {
        Some(reason) => Err(reason.into()),
        None => Ok(apply_to_file(&reply["result"], &text)),
    }
}

fn rename_changes_every_mention() {
    for (extension, marked, expected) in [
        (
            "sl",
            "NUMERIC Old;\r\nPRINT \"old\"; PRINT o|LD;",
            "NUMERIC b;\r\nPRINT \"old\"; PRINT b;",
        ),
        (
            "cmp",
            "Comp P { Number x; } P| q = P;",
            "Comp b { Number x; } b q = b;",
        ),
        (
            "cmp",
            "Comp P { Number x|; } Number x = P.x;",
            "Comp P { Number b; } Number x = P.b;",
        ),
        (
            "cmp",
            "Comp P { } Map [Number, Collection [P|]] f(Collection [P] a) { return f(a); }",
            "Comp b { } Map [Number, Collection [b]] f(Collection [b] a) { return f(a); }",
        ),
        (
            "cmp",
            "Comp P { Number x|; } Map [Number, P] m; m[0].x += 1;",
            "Comp P { Number b; } Map [Number, P] m; m[0].b += 1;",
        ),
        (
            "cmp",
            "Map [Number, Number] Map|; Map[0] = 6;",
            "Map [Number, Number] b; b[0] = 6;",
        ),
        (
            "x",
            "a| = 1\nfun f() { a = 2 }\nfun start() { global a; a = 3 }",
            "b = 1\nfun f() { a = 2 }\nfun start() { global b; b = 3 }",
        ),
        (
            "dpc",
            "begin integer a|; print(a); print(a cat) end.",
            "begin integer b; print(b); print(a cat) end.",
        ),
    ] {
        assert_eq!(rename(extension, marked, "b").as_deref(), Ok(expected));
    }
    let (reply, _) = ask("sl", "NUMERIC to|tal;", "prepareRename", json!({}));
    assert_eq!(reply["result"], range(0, 8, 13));
}

fn rename_refuses_to_change_the_meaning() {
    for (extension, marked, name, reason) in [
        ("sl", "NUMERIC a|;", "wend", "is a keyword"),
        ("sl", "NUMERIC a|;", "b; NUMERIC c", "is not a name"),
        ("sl", "NUMERIC a|;", "", "is not a name"),
        (
            "sl",
            "NUMERIC a|; NUMERIC b;",
            "B",
            "already means something",
        ),
        ("cmp", "Number a|; Number b;", "b", "declared twice"),
        ("sl", "NUMERIC a|; PRINT a", "b", "mend the errors first"),
        (
            "cmp",
            "Number b; { Number a|; write(b); }",
            "b",
            "already means something",
        ),
        (
            "dpc",
            "begin integer a|; print(Hello) end.",
            "Hello",
            "already means something",
        ),
        (
            "x",
            "fun f|(a) { }\nfun start() { n = len(\"\") }",
            "len",
            "already means something",
        ),
        ("cmp", "Number f|(); write(f());", "g", "written in C"),
        ("x", "fun start|() { }", "main", "that would be an error"),
        (
            "x",
            "fun start() { print|(\"\") }",
            "say",
            "no name of this program's own",
        ),
    ] {
        let refusal = rename(extension, marked, name).unwrap_err();
        assert!(refusal.contains(reason), "{marked}: {refusal}");
    }
}

fn quick_fixes_mend_the_program() {
    let actions = |extension, marked: &str, context| {
        let (mut reply, text) = ask(
            extension,
            marked,
            "codeAction",
            json!({ "context": context }),
        );
        (reply["result"].take(), text)
    };
    let misspelt = "fun start() {\ntotal = 1\n|totl = total + 1\nprintln(str(total))\n}";
    for (extension, marked, title, is_certain, mended) in [
        (
            "sl",
            "|PRINT 1\nPRINT 2;",
            "insert `;`",
            true,
            "PRINT 1;\nPRINT 2;",
        ),
        (
            "cmp",
            "|int n;",
            "change `int` to `Number`",
            true,
            "Number n;",
        ),
        (
            "sl",
            "NUMERIC total;\nPRINT to|tl;",
            "change `totl` to `total`",
            false,
            "NUMERIC total;\nPRINT total;",
        ),
        (
            "x",
            misspelt,
            "change `totl` to `total`",
            false,
            &misspelt.replace("|totl", "total"),
        ),
    ] {
        let (found, text) = actions(extension, marked, json!({ "diagnostics": [] }));
        assert_eq!(
            (&found[0]["title"], &found[0]["isPreferred"]),
            (&json!(title), &json!(is_certain))
        );
        assert_eq!(apply_to_file(&found[0]["edit"], &text), mended);
    }
    assert_eq!(
        actions("sl", "PRINT 1\nPRINT 2;\n|", json!({})).0,
        json!([])
    );
    assert_eq!(
        actions("sl", "|PRINT 1", json!({ "only": ["refactor"] })).0,
        json!([])
    );
}

fn formatting_gives_the_tidy_text() {
    let edits = |marked| {
        ask(
            "sl",
            marked,
            "formatting",
            json!({ "options": { "tabSize": 4 } }),
        )
    };
    for (marked, tidy) in [
        (
            "|#!chalkc\r\nPRINT\"😀\";PRINT 1+2 ;",
            "#!chalkc\r\nPRINT \"😀\";\r\nPRINT 1 + 2;\r\n",
        ),
        ("|\u{feff}PRINT  1;\n\n\n", "\u{feff}PRINT 1;\n"),
    ] {
        let (reply, text) = edits(marked);
        assert_eq!(apply(&reply["result"], &text), tidy);
    }
    assert_eq!(edits("|PRINT  \"\u{fffd}\";").0["result"], Value::Null);
    assert_eq!(edits("|PRINT 1;\n").0["result"], json!([]));
    assert_eq!(edits("|PRINT   1").0.get("result"), Some(&Value::Null));
}
