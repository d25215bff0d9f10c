//! The verdicts of every submission on every case.

use serde_json::{Value, json};

use super::verdict::Verdict;

pub struct Marks {
    pub cases: Vec<String>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub submission: String,
    /// One for each case.
    pub verdicts: Vec<Verdict>,
}

impl Row {
    fn count(&self, wanted: Verdict) -> usize {
        self.verdicts.iter().filter(|&&it| it == wanted).count()
    }

    pub fn passed(&self) -> usize {
        self.count(Verdict::Passed)
    }

    pub fn skipped(&self) -> usize {
        self.count(Verdict::Skipped)
    }

    pub fn not_graded(&self) -> usize {
        self.count(Verdict::NotGraded)
    }

    /// How many cases it could have passed.
    pub fn total(&self) -> usize {
        self.verdicts.len() - self.skipped()
    }

    pub fn failed(&self) -> usize {
        self.total() - self.passed() - self.not_graded()
    }

    pub fn is_flawless(&self) -> bool {
        self.passed() == self.total()
    }

    /// How many it passed, unless that is not known.
    pub fn score(&self) -> Option<usize> {
        (self.not_graded() == 0).then(|| self.passed())
    }

    /// Why it was not run at all.
    pub fn obstacle(&self) -> Option<Verdict> {
        let first = *self.verdicts.first()?;
        first.rules_out_running().then_some(first)
    }
}

impl Marks {
    pub fn sum(&self, count: fn(&Row) -> usize) -> usize {
        self.rows.iter().map(count).sum()
    }

    /// How many submissions passed a case.
    pub fn passes_of(&self, case: usize) -> usize {
        let has_passed = |row: &&Row| row.verdicts[case] == Verdict::Passed;
        self.rows.iter().filter(has_passed).count()
    }

    pub fn summary(&self) -> String {
        let (passed, failed) = (self.sum(Row::passed), self.sum(Row::failed));
        let mut summary = format!("{passed} passed, {failed} failed");
        if let runs @ 1.. = self.sum(Row::skipped) {
            summary += &format!(", {runs} skipped");
        }
        if let runs @ 1.. = self.sum(Row::not_graded) {
            summary += &format!(", {runs} not graded");
        }
        summary
    }

    pub fn summary_as_json(&self) -> Value {
        let mut summary = json!({
            "type": "summary",
            "passed": self.sum(Row::passed),
            "failed": self.sum(Row::failed),
            "skipped": self.sum(Row::skipped),
        });
        if let runs @ 1.. = self.sum(Row::not_graded) {
            summary["not_graded"] = runs.into();
        }
        summary
    }
}
