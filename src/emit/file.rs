//! Puts the runtime and the program together: in one file, or with the runtime in a header.

use askama::Template;

use super::Emitter;
use super::text::{comment, line_breaks, literal, origins};
use crate::optimise::Level;

/// Of a longer name a heading shows only the end, so that it keeps to one line.
const LONGEST_TITLE: usize = 36;

/// The lines of `file.c` before the program, besides the support.
const LINES_OF_HEADING: usize = 3;

/// Everything that the program needs and that is not its own.
#[derive(Template)]
#[template(path = "support.h")]
struct Support<'a> {
    keeps_unused: bool,
    uses_floats: bool,
    /// Names of ours that functions in C have too.
    yielded_names: Vec<&'a str>,
    runtime: String,
}

#[derive(Template)]
#[template(path = "file.c")]
struct Whole<'a> {
    title: &'a str,
    needs_maths: bool,
    start: usize,
    support: &'a str,
    program: &'a str,
}

#[derive(Template)]
#[template(path = "split.c")]
struct ProgramAlone<'a> {
    title: &'a str,
    needs_maths: bool,
    header_name: &'a str,
    header_comment: &'a str,
    program: &'a str,
}

#[derive(Template)]
#[template(path = "split.h")]
struct RuntimeAlone<'a> {
    title: &'a str,
    support: &'a str,
}

impl Emitter<'_> {
    /// The name of the source, for a comment.
    pub(super) fn title(&self) -> String {
        let name = literal::file_name(&self.source.name);
        if name.len() <= LONGEST_TITLE {
            return name;
        }
        let end = &name[name.len() + "...".len() - LONGEST_TITLE..];
        format!("...{}", end.find('/').map_or(end, |slash| &end[slash..]))
    }

    /// `#line` counts every line, so C for a debugger keeps its long ones.
    fn fitted(&self, c: String) -> String {
        if self.options.for_debugger {
            c
        } else if self.options.marks_origins {
            origins::fit(&c)
        } else {
            line_breaks::fit(&c)
        }
    }

    /// The C file, and the runtime's header if that is wanted apart.
    pub(super) fn files(&self, program: &str) -> Result<(String, Option<String>), String> {
        let support = Support {
            keeps_unused: self.options.level < Level::Compact,
            uses_floats: self.usage.uses_floats,
            yielded_names: self.yielded_names(),
            runtime: self.runtime.text()?,
        };
        let (title, support) = (&self.title(), &line_breaks::fit(&support.to_string()));
        let header_comment = comment::lines(&self.comments.header, 0);
        let header_comment = match header_comment.trim() {
            "" => String::new(),
            text => format!("\n{text}\n"),
        };
        let needs_maths = self.needs_maths();
        let Some(header_name) = &self.options.runtime_header else {
            let whole = Whole {
                title,
                needs_maths,
                start: LINES_OF_HEADING + usize::from(needs_maths) + support.lines().count() + 1,
                support,
                program: &self.fitted(header_comment + program + "\n"),
            };
            return Ok((whole.to_string(), None));
        };
        let alone = ProgramAlone {
            title,
            needs_maths,
            header_name,
            header_comment: &header_comment,
            program,
        };
        let runtime = RuntimeAlone { title, support };
        Ok((self.fitted(alone.to_string()), Some(runtime.to_string())))
    }
}
