//! Formatting a whole file: its text goes to the language's formatter, and all else about it stays.

use crate::ast::print::Node;
use crate::diagnostic::Diagnostic;
use crate::lang::Language;
use crate::limits;
use crate::pipeline::{self, Dialect};
use crate::source::encoding::{self, CTRL_Z};
use crate::source::{Source, Span};

/// Formats a text as it was saved, without a byte-order mark. Gives its syntax errors if it has any.
///
/// White space means something in X and in deepC's bare text. So the result is parsed again, and
/// is given only if its syntax tree is the same.
pub fn format(name: &str, text: &str, language: &Language) -> Result<String, Vec<Diagnostic>> {
    let source = Source::new(name, text);
    let tree = tree_of(&source, language)?;
    let has_same_tree = |formatted: &String| {
        let again = tree_of(&Source::new(name, formatted), language);
        again.is_ok_and(|again| again.has_same_shape(&tree))
    };
    let Some(formatted) = (language.format)(&source).filter(has_same_tree) else {
        let title = "chalkc cannot format this program without changing its meaning";
        let error = Diagnostic::error(Span::default(), title).hint("please report this as a bug");
        return Err(vec![error]);
    };
    let line_end = encoding::usual_line_end(text);
    let mut whole = String::new();
    // A `#!` line and a final Ctrl-Z are no part of the source, so they are put back here.
    if text.starts_with("#!") {
        whole.extend([text.split(['\r', '\n']).next().unwrap_or(text), line_end]);
        let has_empty_line = source.slice(source.line(2)).trim().is_empty();
        if has_empty_line && !formatted.is_empty() {
            whole += line_end;
        }
    }
    whole += &formatted.replace('\n', line_end);
    whole += &text[text.trim_end_matches(CTRL_Z).len()..];
    if whole.len() > limits::SOURCE_BYTES {
        let title = "once formatted, this file would be too large for chalkc to read";
        return Err(vec![Diagnostic::error(Span::default(), title)]);
    }
    Ok(whole)
}

fn tree_of(source: &Source, language: &Language) -> Result<Node, Vec<Diagnostic>> {
    let parsed = pipeline::parse(source, language, Dialect::default())?;
    Ok(Node::of(&parsed.program, source))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::{self, TokenKind};
    use crate::samples;

    /// Checks all that is promised of the result. `format` itself has compared the trees.
    fn formatted(file: &str, text: &str) -> Option<String> {
        let language = lang::by_file_name(file).unwrap();
        let once = match limits::with_stack(|| format(file, text, language)) {
            Ok(once) => once,
            Err(errors) => {
                assert!(
                    !errors[0].title.contains("cannot format"),
                    "{file}:\n{text}"
                );
                return None;
            }
        };
        let twice = limits::with_stack(|| format(file, &once, language)).unwrap();
        assert!(
            once == twice,
            "{file} does not settle:\n{text}\n---\n{once}\n---\n{twice}"
        );
        let ink = |text: &str| text.split_whitespace().collect::<String>();
        assert_eq!(ink(text), ink(&once), "{file}");
        Some(once)
    }

    #[test]
    fn every_program_keeps_its_tree_and_settles() {
        let programs = samples::programs();
        let count = programs
            .iter()
            .filter_map(|(file, text)| formatted(file, text))
            .count();
        assert!(count > 200, "{count}");
    }

    /// Puts other white space, and comments, between the tokens of each short program.
    #[test]
    fn scrambled_programs_do_too() {
        let mut random = fastrand::Rng::with_seed(18);
        let mut count = 0;
        for (file, text) in samples::programs() {
            let language = lang::by_file_name(&file).unwrap();
            let phrases = (language.rules)(false).phrases;
            let line_comment = format!(" {} note\n", phrases.comment);
            let block_comments = ["a", "a\nb"].map(|words| {
                phrases
                    .block_comment
                    .map_or(" ".into(), |mark| format!("{mark}{words}{mark}"))
            });
            let gaps = [
                " ",
                "\t ",
                "\n",
                "\n\n\n  ",
                &line_comment,
                &block_comments[0],
                &block_comments[1],
            ];
            let tokens = (language.tokens)(&Source::new(&file, &text));
            // In X most line ends are errors, so the changes have to be few.
            for rarity in [1, 8, 100].into_iter().filter(|_| text.len() < 1000) {
                let mut scrambled = text.clone();
                for token in tokens
                    .iter()
                    .rev()
                    .filter(|token| token.kind != TokenKind::Comment)
                {
                    if random.usize(..rarity) == 0 {
                        scrambled.insert_str(token.span.end(), gaps[random.usize(..gaps.len())]);
                    }
                }
                if (language.parse)(&Source::new(&file, &scrambled), false).is_ok() {
                    count += usize::from(formatted(&file, &scrambled).is_some());
                }
            }
        }
        assert!(count > 300, "{count}");
    }

    /// Each file in `tests/format` has a snapshot of its layout.
    #[test]
    fn layout() {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/format");
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(&folder);
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        let _in_force = settings.bind_to_scope();
        for extension in ["sl", "dpc", "albi", "cmp", "x"] {
            let file = format!("messy.{extension}");
            let text = std::fs::read_to_string(folder.join(&file)).unwrap();
            insta::assert_snapshot!(extension, formatted(&file, &text).unwrap());
        }
    }
}
