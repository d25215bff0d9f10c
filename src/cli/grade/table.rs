//! The marks as a table, for a terminal.
//!
//! ```text
//! submission  passed  small  large
//! ada         2/2     ok     ok
//! bob         1/2     ok     time
//! cy.txt      0/2     no program
//! passed      3/6     2/3    1/3
//! ```
//!
//! Where the names of the cases would make it too wide, they are numbered. Where it is still too
//! wide, it is cut into several tables.

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::marks::{Marks, Row};
use super::verdict::Verdict;
use crate::cli::report::{BAD, GOOD};
use crate::source::visible;

const WIDTH: usize = 100;
const GAP: usize = 2;

/// A learning platform's long names must not squeeze the cases out.
const LEAST_ROOM_FOR_CASES: usize = 40;

/// From the heading down to the total.
struct Column(Vec<(String, Style)>);

impl Column {
    fn new(heading: &str, cells: impl Iterator<Item = (String, Style)>, total: String) -> Column {
        let bold = Style::new().bold();
        let heading = std::iter::once((heading.into(), bold));
        Column(heading.chain(cells).chain([(total, bold)]).collect())
    }

    fn width(&self) -> usize {
        let widths = self.0.iter().map(|(text, _)| text.width());
        widths.max().unwrap_or_default() + GAP
    }
}

fn width(columns: &[Column]) -> usize {
    columns.iter().map(Column::width).sum()
}

pub fn table(marks: &Marks) -> String {
    let margin = margin(marks);
    let room = WIDTH
        .saturating_sub(width(&margin))
        .max(LEAST_ROOM_FOR_CASES);
    let names: Vec<String> = marks.cases.iter().map(|name| visible::name(name)).collect();
    let mut columns = case_columns(marks, &names);
    let mut parts = Vec::new();
    let numbers: Vec<String> = (1..=names.len()).map(|n| format!("#{n}")).collect();
    let numbered = case_columns(marks, &numbers);
    if width(&columns) > room && width(&numbered) < width(&columns) {
        columns = numbered;
        let legend = numbers.iter().zip(&names);
        let legend: Vec<String> = legend.map(|(n, name)| format!("{n} is {name}")).collect();
        parts.push(legend.join("\n"));
    }
    let mut rest = &columns[..];
    while !rest.is_empty() {
        let fitting = (2..=rest.len()).take_while(|&count| width(&rest[..count]) <= room);
        let (block, later) = rest.split_at(fitting.last().unwrap_or(1));
        parts.push(draw(marks, &margin, block));
        rest = later;
    }
    parts.join("\n\n")
}

/// The columns that every part of the table starts with.
fn margin(marks: &Marks) -> [Column; 2] {
    let plain = |text: String| (text, Style::new());
    let names = marks.rows.iter().map(|row| visible::name(&row.submission));
    let scores = marks.rows.iter().map(|row| match row.score() {
        Some(passed) => format!("{passed}/{}", row.total()),
        None => format!("?/{}", row.total()),
    });
    let total = format!("{}/{}", marks.sum(Row::passed), marks.sum(Row::total));
    [
        Column::new("submission", names.map(plain), "passed".into()),
        Column::new("passed", scores.map(plain), total),
    ]
}

fn case_columns(marks: &Marks, headings: &[String]) -> Vec<Column> {
    let column = |(case, heading): (usize, &String)| {
        let cells = marks.rows.iter().map(|row| cell(row.verdicts[case]));
        let total = format!("{}/{}", marks.passes_of(case), marks.rows.len());
        Column::new(heading, cells, total)
    };
    headings.iter().enumerate().map(column).collect()
}

fn cell(verdict: Verdict) -> (String, Style) {
    let word = match verdict {
        Verdict::Passed => "ok",
        Verdict::WrongOutput => "wrong",
        Verdict::RuntimeError => "error",
        Verdict::TimeLimit => "time",
        Verdict::MemoryLimit => "memory",
        Verdict::OutputLimit => "output",
        // These are written once, across the row.
        Verdict::NoProgram | Verdict::SeveralPrograms | Verdict::CompileError => "",
        Verdict::Skipped => "-",
        Verdict::NotGraded => "?",
    };
    (word.into(), if verdict.is_failure() { BAD } else { GOOD })
}

fn draw(marks: &Marks, margin: &[Column], cases: &[Column]) -> String {
    let obstacles = marks.rows.iter().map(Row::obstacle);
    let obstacles = [None].into_iter().chain(obstacles).chain([None]);
    let lines = (lines_of(margin).into_iter().zip(lines_of(cases))).zip(obstacles);
    let lines = lines.map(|((margin, cases), obstacle)| match obstacle {
        Some(verdict) => format!("{margin}{BAD}{}{BAD:#}", verdict.in_words()),
        None => margin + cases.trim_end(),
    });
    lines.collect::<Vec<String>>().join("\n")
}

fn lines_of(columns: &[Column]) -> Vec<String> {
    let mut lines = Vec::new();
    for column in columns {
        let width = column.width();
        lines.resize(column.0.len(), String::new());
        for (line, (text, style)) in lines.iter_mut().zip(&column.0) {
            *line += &format!("{style}{text}{style:#}{}", " ".repeat(width - text.width()));
        }
    }
    lines
}
