//! Every program in the README and the manual is run, and every link is followed.
//!
//! A fenced block whose language is a file extension is a program. An `output` block after it is
//! what it must print, errors included; an `input` block is its input; a `c` block is a piece of
//! its C, and one marked as in `text emit ir --after ranges` is a piece of what that command
//! prints, as is a `text trace` block of what `run --trace` shows. A program without an `output`
//! block must succeed, and print the same compiled as interpreted. A `console` block is commands,
//! each after a `$`, with exactly what they print in the project's folder. Random numbers
//! have the seed 1.

use std::path::Path;

use crate::support::{CHALKC, Desk, EXTENSIONS, ROOT, STRICT, test};

/// On this page, a program without an `output` block lacks the C that it calls. It is compiled but
/// not linked.
const PAGE_ABOUT_C: &str = "working-with-c.md";

struct Block<'a> {
    language: &'a str,
    text: &'a str,
}

#[derive(Default)]
struct Example {
    file: String,
    program: String,
    input: String,
    output: Option<String>,
    pieces: Vec<Piece>,
    may_call_c: bool,
}

struct Piece {
    /// The words after `chalkc`.
    command: String,
    text: String,
}

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let mut pages = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md"]
        .map(|page| Path::new(ROOT).join(page))
        .to_vec();
    for entry in walkdir::WalkDir::new(Path::new(ROOT).join("docs")) {
        pages.push(entry.unwrap().into_path());
    }
    pages.retain(|page| page.extension().is_some_and(|it| it == "md"));
    let mut trials = Vec::new();
    for page in pages {
        let title = page.file_name().unwrap().to_str().unwrap();
        let text = std::fs::read_to_string(&page).unwrap();
        let path = page.clone();
        trials.push(test(format!("manual::{title}::links"), &[], move || {
            check_links(&path)
        }));
        let blocks = fenced_blocks(&text);
        for (index, block) in blocks.iter().enumerate() {
            let name = format!("manual::{title}::{index}");
            if block.language == "console" {
                let session = block.text.to_owned();
                trials.push(test(name, &[], move || check_session(&session)));
            } else if EXTENSIONS.contains(&block.language) {
                let mut example = Example::new(block, &blocks[index + 1..]);
                example.may_call_c = title == PAGE_ABOUT_C;
                trials.push(test(name, &["cc"], move || example.check()));
            }
        }
    }
    trials
}

fn check_links(page: &Path) {
    let text = std::fs::read_to_string(page).unwrap();
    let prose: String = text.split("```").step_by(2).collect();
    let links = prose
        .split("](")
        .skip(1)
        .filter_map(|rest| rest.split(')').next());
    for link in links.filter(|link| !link.contains("://")) {
        let (file, heading) = link.split_once('#').unwrap_or((link, ""));
        let target = if file.is_empty() {
            page.into()
        } else {
            page.with_file_name(file)
        };
        assert!(target.exists(), "{link}");
        if !heading.is_empty() {
            let headings = std::fs::read_to_string(target).unwrap().to_lowercase();
            let headings = headings.replace(',', "");
            let wanted = format!("#-{heading}\n");
            assert!(headings.replace(' ', "-").contains(&wanted), "{link}");
        }
    }
}

fn check_session(session: &str) {
    let mut shown = String::new();
    for command in session.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let script = format!("cd '{ROOT}'; chalkc() {{ \"$CHALKC\" \"$@\"; }}; {command}");
        shown += &format!("$ {command}\n{}", Desk::new().shell(&script).ok());
    }
    assert_eq!(shown, session);
}

fn fenced_blocks(page: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    for fenced in page.split("```").skip(1).step_by(2) {
        let (language, text) = fenced.split_once('\n').unwrap();
        blocks.push(Block { language, text });
    }
    blocks
}

impl Example {
    fn new(program: &Block, following: &[Block]) -> Example {
        let mut example = Example {
            file: format!("example.{}", program.language),
            program: program.text.to_owned(),
            ..Example::default()
        };
        for block in following {
            let text = block.text.to_owned();
            match block.language {
                "input" if example.input.is_empty() => example.input = text,
                "output" if example.output.is_none() => example.output = Some(text),
                "c" => example.pieces.push(Piece {
                    command: "emit c".into(),
                    text,
                }),
                "text trace" => example.pieces.push(Piece {
                    command: "run --trace".into(),
                    text,
                }),
                marked if let Some((_, stage)) = marked.split_once(" emit ") => {
                    example.pieces.push(Piece {
                        command: format!("emit {stage}"),
                        text,
                    })
                }
                _ => break,
            }
        }
        example
    }

    fn check(&self) {
        let file = self.file.as_str();
        let desk = Desk::with(file, &self.program);
        if let Some(output) = &self.output {
            let ran = desk.feed(CHALKC, &["run", "--seed=1", file], self.input.as_bytes());
            assert_eq!((ran.out + &ran.err).trim_end(), output.trim_end());
        } else if self.may_call_c {
            desk.chalkc(&["emit", "c", file, "-o", "p.c"]).ok();
            desk.tool("cc", &[&STRICT[..], &["-c", "p.c"]].concat())
                .ok();
        } else {
            desk.both(&[file], self.input.as_bytes()).ok();
        }
        for Piece { command, text } in &self.pieces {
            let whole = desk.shell(&format!("$CHALKC {command} {file} 2>&1")).ok();
            assert!(whole.contains(text), "{whole}");
        }
    }
}
