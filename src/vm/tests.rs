//! Driving the machine as a debugger or a playground would.

use std::path::Path;

use super::bytecode::Instruction;
use super::debug::inspect::Event;
use super::word::{FIRST_OWN_LITERAL, Kind};
use super::{Ending, Machine, Pause, compile};
use crate::pipeline::checked_for_test;
use crate::source::Source;

const PLENTY: u64 = 1 << 30;

fn machine(file: &str, text: &str, is_watched: bool, memory: u64) -> Machine {
    let bytecode = compile(checked_for_test(file, text), is_watched).unwrap();
    Machine::new(bytecode, Vec::new(), memory, 1)
}

/// Runs to the end, so many steps at a time, and gives the input a byte at a time.
fn finish(machine: &mut Machine, steps: u64, mut input: &[u8]) -> (String, Ending) {
    let mut output = Vec::new();
    loop {
        match machine.run(steps, &mut output) {
            Pause::OutOfSteps | Pause::Event(_) => {}
            Pause::NeedsInput => input = &input[machine.give_input(&input[..input.len().min(1)])..],
            Pause::Ended(ending) => return (String::from_utf8_lossy(&output).into(), ending),
        }
    }
}

fn error_of(ending: Ending) -> String {
    match ending {
        Ending::Error { message, .. } => message.into(),
        other => panic!("{other:?}"),
    }
}

/// Each call in progress, as `name:line variables`.
fn calls(machine: &Machine, text: &str) -> Vec<String> {
    let source = Source::new("", text);
    let calls = machine.calls().map(|call| {
        let line = source.line_number(call.place);
        let variables = call
            .variables()
            .into_iter()
            .map(|it| format!(" {}={}", it.name, it.value));
        format!(
            "{}:{line}{}",
            call.name.unwrap_or(""),
            variables.collect::<String>()
        )
    });
    calls.collect()
}

#[test]
fn an_instruction_takes_two_words() {
    assert_eq!(size_of::<Instruction>(), 16);
}

#[test]
fn an_endless_loop_gives_control_back() {
    let text = "NUMERIC i;\nWHILE TRUE\ni = i + 1;\nWEND";
    let mut machine = machine("p.sl", text, false, PLENTY);
    // Three steps come before the first pass, and each pass takes two.
    assert_eq!(machine.run(3 + 2 * 100, &mut Vec::new()), Pause::OutOfSteps);
    assert_eq!(calls(&machine, text), [":3 i=100"]);
    assert_eq!(machine.run(0, &mut Vec::new()), Pause::OutOfSteps);
    assert_eq!(machine.run(2, &mut Vec::new()), Pause::OutOfSteps);
    assert_eq!(calls(&machine, text), [":3 i=101"]);
}

#[test]
fn it_waits_for_a_whole_line_and_shows_its_calls() {
    let text = "Comp Pet { Number age; Sentence name; }\n\
        Number ask(Sentence question, Collection [Tralse] seen) {\n\
        { Number gone = 1; }\n\
        Number answer = 5; { Number answer = 7; write(question);\n\
        read(answer); return answer; }\n\
        }\n\
        Pet.name = \"Rex\";\n\
        write(ask(\"Age?\\n\", {true}));\n\
        Number later;";
    let (mut machine, mut output) = (machine("p.cmp", text, false, PLENTY), Vec::new());
    assert_eq!(machine.run(1000, &mut output), Pause::NeedsInput);
    assert_eq!(output, b"Age?\n");
    assert_eq!(
        calls(&machine, text),
        [
            r#":8 Pet={0, "Rex"}"#,
            r#"ask:5 question="Age?\n" seen={true} answer=7"#
        ]
    );
    assert_eq!(machine.give_input(b"4"), 1);
    assert_eq!(machine.run(1000, &mut output), Pause::NeedsInput);
    assert_eq!(machine.give_input(b"2\r\nmore"), 3);
    for _ in 0..2 {
        assert_eq!(
            machine.run(1000, &mut output),
            Pause::Ended(Ending::Finished)
        );
        assert_eq!(output, b"Age?\n42");
    }
}

#[test]
fn a_watched_machine_steps_by_statements() {
    let text = "fun f(n) {\nm = n + 1\nreturn m\n}\nfun start() {\nx = f(1)\nreturn x }";
    let (mut machine, mut seen) = (machine("p.x", text, true, PLENTY), Vec::new());
    while let Pause::Event(event) = machine.run(1000, &mut Vec::new()) {
        if event == Event::Statement {
            seen.push(calls(&machine, text)[1..].join(", "));
        }
    }
    assert_eq!(
        seen,
        [
            "start:6",
            "start:6, f:2 n=1",
            "start:6, f:3 n=1 m=2",
            "start:7 x=2"
        ]
    );
}

#[test]
fn it_keeps_to_its_budget() {
    let ending = |body: &str, input: &[u8], memory: u64| {
        let text = format!("fun f() {{ f() }}\nfun start() {{ {body} }}");
        finish(&mut machine("p.x", &text, false, memory), u64::MAX, input).1
    };
    let line = vec![b'a'; 200_000];
    for (greedy, message) in [
        ("a = []; while (1) { append(a, 1) }", "out of memory"),
        ("a = null; while (1) { a = [a] }", "out of memory"),
        ("s = \"ab\"; while (1) { s = s + s }", "out of memory"),
        (
            "a = [1]; i = 0; while (i < 40) { a = [a, a]; i = i + 1 }; str(a)",
            "out of memory",
        ),
        ("input()", "out of memory"),
        ("f()", "stack overflow"),
    ] {
        assert_eq!(
            error_of(ending(greedy, &line, 100_000)),
            message,
            "{greedy}"
        );
    }
    let frugal =
        "i = 0; while (i < 20000) { a = [str(i) + \"x\", [1, 2, 3, 4, 5, 6, 7, 8, 9]]; i = i + 1 }";
    assert_eq!(ending(frugal, b"", 100_000), Ending::Finished);
    assert_eq!(error_of(ending("", b"", 0)), "out of memory");
}

/// How many strings and lists are left once the top level has given up its own.
fn leaked(mut machine: Machine) -> usize {
    let bytecode = &machine.bytecode;
    for (global, &word) in bytecode.globals.iter().zip(&machine.globals) {
        if Kind::of(global.ty) == Kind::Tagged {
            machine.heap.release(word);
        }
    }
    for register in &bytecode.functions[bytecode.entry].owners {
        machine.heap.release(machine.stack.words[register.index()]);
    }
    if bytecode.is_dynamic {
        machine.heap.collect_cycles();
    }
    machine.heap.population() - FIRST_OWN_LITERAL as usize - bytecode.literals.len()
}

/// Pausing and watching change nothing, and everything is freed.
#[test]
fn every_program_can_be_paused_anywhere_and_frees_all() {
    let folders = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs"));
    let files = folders
        .unwrap()
        .flat_map(|folder| std::fs::read_dir(folder.unwrap().path()).unwrap());
    let (mut compared, mut leaking) = (0, Vec::new());
    for path in files.map(|file| file.unwrap().path()) {
        let file = path.file_name().unwrap().to_str().unwrap();
        let is_odd = |extension: &str| path.with_extension(extension).exists();
        if crate::lang::by_file_name(file).is_none() || is_odd("fail") {
            continue;
        }
        let text = Source::decode(file, &std::fs::read(&path).unwrap())
            .unwrap()
            .text;
        let input = std::fs::read(path.with_extension("in")).unwrap_or_default();
        if machine(file, &text, false, PLENTY).run(50_000, &mut Vec::new()) == Pause::OutOfSteps {
            continue;
        }
        let mut straight = machine(file, &text, false, PLENTY);
        let expected = finish(&mut straight, u64::MAX, &input);
        let mut watched = machine(file, &text, true, PLENTY);
        assert_eq!(finish(&mut watched, 1, &input), expected, "{file}");
        if expected.1 == Ending::Finished && leaked(straight) + leaked(watched) > 0 {
            leaking.push(file.to_owned());
        }
        compared += 1;
    }
    leaking.sort();
    assert_eq!(leaking, [""; 0]);
    assert!(compared > 80, "{compared}");
}
