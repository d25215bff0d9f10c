//! The marks as a CSV file, which Excel and LibreOffice open as it is.

use std::io;
use std::path::{Path, PathBuf};

use super::marks::Marks;
use crate::cli::arguments::Test;
use crate::cli::destination::{Destination, Name};
use crate::cli::replace::{self, Kind};
use crate::cli::{Failure, Outcome, files};
use crate::source::visible;
use crate::toolchain::while_trying_to;

/// Without this, Excel takes the file for Windows-1252.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// What a spreadsheet takes for the start of a formula, in ASCII and in full width.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

const WORKBOOKS: [&str; 4] = ["xlsx", "xls", "ods", "numbers"];

/// Where the marks go, if anywhere.
pub struct Spreadsheet(Option<Destination>);

impl Spreadsheet {
    /// Fails now, and not after a long run, if the file cannot be written.
    pub fn prepare<'a>(
        arguments: &'a Test,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Outcome<Spreadsheet> {
        let Some(path) = &arguments.csv else {
            return Ok(Spreadsheet(None));
        };
        if files::has_extension(path, &WORKBOOKS) {
            return Err(Failure::Usage(format!(
                "`--csv` does not write workbooks; name the file {}",
                path.with_extension("csv").display()
            )));
        }
        let inputs = inputs.into_iter().chain(&arguments.compiling.link);
        let destination = Destination::new(path, Name::Typed("--csv"), inputs)?;
        Ok(Spreadsheet(Some(destination)))
    }

    pub fn save(&self, marks: &Marks) -> Outcome {
        let Some(destination) = &self.0 else {
            return Ok(());
        };
        let bytes = csv(marks).map_err(while_trying_to("make the CSV"))?;
        let Err(Failure::Usage(reason) | Failure::Machine(reason)) =
            destination.write(&bytes, Kind::Data)
        else {
            return Ok(());
        };
        Err(Failure::Machine(match rescue(destination.path(), &bytes) {
            Ok(spare) => format!("{reason}\nthe marks are in {} instead", spare.display()),
            Err(_) => reason,
        }))
    }
}

/// Saves the marks in a new file: beside the one that was meant, or else in the temporary folder.
fn rescue(meant: &Path, bytes: &[u8]) -> io::Result<PathBuf> {
    let in_temporary = std::env::temp_dir().join("marks.csv");
    replace::write_beside(meant, bytes).or_else(|_| replace::write_beside(&in_temporary, bytes))
}

fn csv(marks: &Marks) -> io::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        // This has a name with `;` in it quoted, since LibreOffice splits there too.
        .comment(Some(b';'))
        .from_writer(Vec::from(BYTE_ORDER_MARK));
    let headings = ["submission", "passed", "total"].map(String::from);
    let cases = marks.cases.iter().map(|name| as_text(name));
    writer.write_record(headings.into_iter().chain(cases))?;
    for row in &marks.rows {
        // An empty cell cannot be taken for a mark.
        let passed = row.score().map_or(String::new(), |it| it.to_string());
        let start = [as_text(&row.submission), passed, row.total().to_string()].into_iter();
        writer.write_record(start.chain(row.verdicts.iter().map(|it| it.name().into())))?;
    }
    writer.into_inner().map_err(|error| error.into_error())
}

/// A student chooses the name, and `=1+1` would be run.
fn as_text(name: &str) -> String {
    let name = visible::name(name);
    if name.trim_start().starts_with(FORMULA_SIGNS) {
        format!("'{name}")
    } else {
        name
    }
}
