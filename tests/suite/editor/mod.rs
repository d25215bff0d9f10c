//! The language server, driven over its real framing.

mod client;
mod editing;
mod protocol;

use serde_json::{Value, json};

use crate::support::{Desk, is_full_matrix, programs_in};
use client::{Editor, range};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let own = crate::tests![
        diagnostics_follow_the_text,
        hover_and_definition_in_every_language,
        built_in_functions_are_described,
        symbols_and_colours,
        map_is_a_keyword_only_as_a_type,
        half_typed_files_are_survived,
        malformed_messages_are_survived,
        neovim_set_up_works["nvim"],
    ];
    [own, editing::tests(), protocol::tests()]
        .into_iter()
        .flatten()
        .collect()
}

fn diagnostics_follow_the_text() {
    let mut editor = Editor::start();
    let found = editor.open("sl", "STRING word;\r\nPRINT \"😀é\" + wrd;\r\n");
    assert_eq!(
        (&found[0]["range"], &found[0]["severity"]),
        (&range(1, 14, 17), &json!(1))
    );
    assert_eq!(
        found[0]["message"],
        "`wrd` is not declared\nhint: did you mean `word`?"
    );
    assert_eq!(
        editor.change(json!({ "range": range(1, 15, 15), "text": "o" })),
        json!([])
    );
    assert_eq!(
        editor.change(json!({ "text": "PRINT 1" }))[0]["range"],
        range(0, 7, 7)
    );
    assert_eq!(
        editor.change(json!({ "text": "\u{feff}#!chalkc\nPRINT 1;" })),
        json!([])
    );
    editor.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": editor.uri } }),
    );
    assert_eq!(editor.receive()["params"]["diagnostics"], json!([]));
    assert_eq!(editor.request("no/such", json!(7))["error"]["code"], -32601);
    assert_eq!(editor.ask("hover", (0, 0)), Value::Null);
    editor.quit();
}

fn hover_and_definition_in_every_language() {
    let mut editor = Editor::start();
    let cases = [
        (
            "sl",
            "NUMERIC Total;\nPRINT total;",
            (1, 8),
            "NUMERIC Total",
            range(0, 8, 13),
        ),
        (
            "dpc",
            "begin string s;\nprint(s) end.",
            (1, 6),
            "string s",
            range(0, 13, 14),
        ),
        (
            "albi",
            "begin { ok = 1 < 2;\nprint(ok); } end",
            (1, 8),
            "bool ok",
            range(0, 8, 10),
        ),
        (
            "cmp",
            "Comp P { Number age; }\nwrite(\"😀\" + P.age);",
            (1, 15),
            "Number age",
            range(0, 16, 19),
        ),
        (
            "cmp",
            "write(f(1));\nTralse f(Number n) { return true; }",
            (0, 6),
            "Tralse f(Number n)",
            range(1, 7, 8),
        ),
        (
            "x",
            "fun start() { a = [[1]]\nprintln(str(a)) }",
            (1, 12),
            "a: list of list of int",
            range(0, 14, 15),
        ),
        (
            "x",
            "fun f(p) { return p }\nfun start() { n = f(input()) }",
            (0, 6),
            "p: string or null",
            range(0, 6, 7),
        ),
        (
            "x",
            "fun f(p) { return p }\nfun start() { n = f(1) }",
            (1, 18),
            "f(p) -> int",
            range(0, 4, 5),
        ),
        (
            "cmp",
            "Comp P { }\nMap [Number, Collection [P]] m;",
            (1, 25),
            "P",
            range(0, 5, 6),
        ),
        (
            "cmp",
            "Map [Number, Collection [Tralse]] m;\nwrite(m);",
            (1, 6),
            "Map [Number, Collection [Tralse]] m",
            range(0, 34, 35),
        ),
        (
            "x",
            "fun start() { m = map()\nprintln(str(m)) }",
            (1, 12),
            "m: map",
            range(0, 14, 15),
        ),
    ];
    for (extension, text, at, hover, definition) in cases {
        assert_eq!(editor.open(extension, text), json!([]));
        assert_eq!(
            (editor.hover(at), &editor.ask("definition", at)["range"]),
            (hover.into(), &definition)
        );
    }
    editor.quit();
}

fn built_in_functions_are_described() {
    let mut editor = Editor::start();
    editor.open("x", "fun start() { print(str(len([]))) }");
    let described =
        "len(v): the number of bytes in a text, of elements in a list, or of keys in a map";
    assert_eq!(editor.hover((0, 25)), described);
    let offered = editor.ask("completion", (0, 25)).to_string();
    assert!(
        offered.contains(described) && !offered.contains("floor"),
        "{offered}"
    );
    editor.open("dpc", "begin print(sqrt(4)) end.");
    assert!(
        editor
            .hover((0, 13))
            .starts_with("sqrt(n): the square root")
    );
    let offered = editor.ask("completion", (0, 13)).to_string();
    assert!(offered.contains("read_line()") && !offered.contains("sort"));
    editor.open("cmp", "write(split(\"a\"));");
    let ways = editor.hover((0, 7));
    assert!(ways.starts_with("split(s): ") && ways.contains("\nsplit(s, separator): "));
    editor.open("cmp", "Map [Number, Number] m; write(contains(m, 1));");
    assert!(editor.hover((0, 31)).contains("contains(map, key): "));
    let outline = editor.ask("documentSymbol", (0, 0));
    assert_eq!(outline[0]["detail"], "Map [Number, Number] m");
    // The program's own function wins.
    editor.open(
        "cmp",
        "Number floor(Number n) { return n; } write(floor(1));",
    );
    assert_eq!(editor.hover((0, 44)), "Number floor(Number n)");
    editor.quit();
}

fn symbols_and_colours() {
    let mut editor = Editor::start();
    editor.open(
        "cmp",
        "~ a\n😀 ~ Number f(Number n) {\n  return n + 1; }\nSentence s = \"é\";",
    );
    let symbols = editor.ask("documentSymbol", (0, 0));
    assert_eq!(
        [
            &symbols[0]["name"],
            &symbols[0]["children"][0]["name"],
            &symbols[1]["name"]
        ],
        ["f", "n", "s"]
    );
    assert_eq!(
        (&symbols[0]["kind"], &symbols[0]["range"]["end"]["line"]),
        (&json!(12), &json!(2))
    );
    let data: Vec<usize> =
        serde_json::from_value(editor.ask("semanticTokens/full", (0, 0))["data"].take()).unwrap();
    let tokens = data.chunks(5).map(|token| {
        format!(
            "{}+{}:{} {}",
            token[0],
            token[1],
            token[2],
            editor.legend[token[3]].as_str().unwrap()
        )
    });
    let expected = "0+0:3 comment, 1+0:4 comment, 0+5:6 keyword, 0+7:1 function, 0+2:6 keyword, 0+7:1 parameter, 1+2:6 keyword, \
        0+7:1 parameter, 0+2:1 operator, 0+2:1 number, 1+0:8 keyword, 0+9:1 variable, 0+2:1 operator, 0+2:3 string";
    assert_eq!(tokens.collect::<Vec<String>>().join(", "), expected);
    editor.quit();
}

fn map_is_a_keyword_only_as_a_type() {
    let mut editor = Editor::start();
    for (extension, text, expected) in [
        ("cmp", "Map [Sentence, Number] m;", "keyword"),
        ("cmp", "Map ~ of ages ~ [Sentence", "keyword"),
        ("cmp", "Map [Pupil, Number] m;", "keyword"),
        ("cmp", "Map[max(1, 2)] = 6;", "variable"),
        ("cmp", "Map(1, 2);", "function"),
        ("x", "Map[1, 2]", "variable"),
    ] {
        editor.open(extension, text);
        let first = editor.ask("semanticTokens/full", (0, 0))["data"][3].take();
        assert_eq!(
            editor.legend[first.as_u64().unwrap() as usize],
            expected,
            "{text}"
        );
    }
    editor.quit();
}

fn half_typed_files_are_survived() {
    let mut editor = Editor::start();
    assert_eq!(
        editor
            .open("x", "fun start() {\nn = 1\nm = n +\nprintln(str(n))\n}")
            .as_array()
            .unwrap()
            .len(),
        1
    );
    assert_eq!(editor.hover((3, 12)), "n: int");
    let step = if is_full_matrix() { 11 } else { 61 };
    let mut hovers = 0;
    for path in programs_in("examples") {
        let text = std::fs::read_to_string(&path).unwrap();
        editor.open(path.extension().unwrap().to_str().unwrap(), "");
        for end in (0..text.len()).step_by(step) {
            assert!(editor.change(json!({ "text": text[..end] })).is_array());
            assert!(
                editor.ask("documentSymbol", (0, 0)).is_array()
                    && editor.ask("semanticTokens/full", (0, 0)).is_object()
            );
            for (line, text) in text[..end].lines().enumerate() {
                hovers += usize::from(hover_is_about_its_place(&mut editor, line, text));
            }
        }
    }
    assert!(hovers > 20, "only {hovers} hovers were answered");
    editor.quit();
}

/// Hovers in the middle of a line, and gives whether there was an answer. One must describe the
/// name that is there.
fn hover_is_about_its_place(editor: &mut Editor, line: usize, text: &str) -> bool {
    let column = text.len() / 2;
    let hover = editor.ask("hover", (line as u32, column as u32));
    if hover.is_null() {
        return false;
    }
    let [from, to] =
        ["start", "end"].map(|side| hover["range"][side]["character"].as_u64().unwrap() as usize);
    assert_eq!(hover["range"]["start"]["line"], line, "{hover}");
    assert!((from..=to).contains(&column), "{hover}");
    let shown = hover["contents"]["value"].as_str().unwrap().to_lowercase();
    let name = text[from..to].to_lowercase();
    assert!(shown.contains(&name), "{hover} for `{name}`");
    true
}

fn malformed_messages_are_survived() {
    let mut editor = Editor::start();
    editor.open("sl", "NUMERIC n;");
    let file = json!({ "uri": editor.uri, "version": 2 });
    for params in [
        json!(7),
        json!({ "textDocument": file }),
        json!({ "textDocument": file, "contentChanges": [{ "range": 7, "text": "x" }] }),
    ] {
        editor.notify("textDocument/didOpen", params.clone());
        editor.notify("textDocument/didChange", params.clone());
        let reply = editor.request("textDocument/hover", params);
        assert_eq!(reply.get("result"), Some(&Value::Null), "{reply}");
    }
    assert_eq!(editor.hover((u32::MAX, u32::MAX)), "");
    assert_eq!(editor.hover((0, 8)), "NUMERIC n");
    editor.quit();
}

/// Runs the very snippet that the manual gives.
fn neovim_set_up_works() {
    let page =
        std::fs::read_to_string(format!("{}/docs/editors.md", crate::support::ROOT)).unwrap();
    let desk = Desk::with(
        "init.lua",
        page.split("```lua\n")
            .nth(1)
            .unwrap()
            .split("```")
            .next()
            .unwrap(),
    );
    desk.write("P.SL", "PRINT nothing;\n");
    desk.write(
        "ask.lua",
        "vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)\nio.write(vim.bo.filetype, ' ', vim.diagnostic.get(0)[1].message)",
    );
    let script = "PATH=$(dirname $CHALKC):$PATH HOME=$PWD nvim --headless -n -u init.lua P.SL -c 'luafile ask.lua' -c 'qa!'";
    assert!(
        desk.shell(script)
            .ok()
            .starts_with("chalkc-slang `nothing` is not declared")
    );
}
