//! Going on after a syntax error, so that one run reports each of them.
//!
//! pest stops at the first error, so the text is repaired, in a copy, and parsed again:
//!
//! 1. If the explanation has a repair that lets the parser go on, that is made.
//! 2. Otherwise the line is replaced: by nothing, or by a blameless head of a block, whichever takes
//!    the parser furthest.
//! 3. If nothing helps, that was the last error.
//!
//! ```text
//! IF n = 1 THEN            1: IF n == 1 THEN
//!     PRINT 2 3;           2:
//! ENDIF
//! ```
//!
//! The first step is *local error repair*, in which the parser itself tests each repair, as in Burke
//! and Fisher's method. The second does the work of *panic mode*, a line at a time.
//!
//! A replaced line may have opened or closed a block. So after a guess, an error about blocks may be
//! a *cascade*, and ends the search without being reported.

use super::context::ErrorContext;
use super::trial::{Trials, edited, offset_before};
use super::{Finding, Trust, diagnose, offset_of};
use crate::ast::Rules;
use crate::diagnostic::{Diagnostic, Edit};
use crate::limits;
use crate::source::{Source, Span};
use crate::syntax::foreign::MAP_TYPE;
use crate::syntax::{Grammar, Role, parse_as, too_deep, type_too_deep};

/// Over how many lines a faulty statement is taken to run, at most.
const MOST_LINES: usize = 4;

/// The syntax errors of a file, in the order in which they are found.
pub fn explain<G: Grammar>(source: &Source, rules: &Rules) -> Vec<Diagnostic> {
    let trials = Trials::new(&source.text, |text| {
        let error = parse_as::<G>(Role::Program, text).err()?;
        Some(offset_of(&error))
    });
    let (mut errors, mut repairs, mut doubts) = (Vec::new(), Vec::new(), Doubts::default());
    let mut copy = None;
    while repairs.len() < limits::DIAGNOSTICS && !trials.are_over() {
        let current = copy.as_ref().unwrap_or(source);
        let Err(error) = parse_as::<G>(Role::Program, &current.text) else {
            break;
        };
        let Some(context) = ErrorContext::new(current, &error, rules, &trials) else {
            let error = out_of_stack(&current.text, offset_of(&error), rules);
            errors.push(in_original(error, &repairs));
            break;
        };
        // It has been parsed, and split into tokens.
        trials.spend(2 * context.offset + current.text.len() / 16);
        let mut finding = diagnose::<G>(&context);
        if doubts.is_cascade(&finding.error, &context) {
            break;
        }
        let is_news = doubts.patched_line != Some(context.line(finding.error.span));
        let repair = repair::<G>(&mut finding, &context, &mut doubts);
        errors.extend(is_news.then(|| in_original(finding.error, &repairs)));
        let Some(repair) = repair else { break };
        copy = Some(Source::new(&source.name, &edited(&current.text, &repair)));
        repairs.push(repair);
    }
    errors
}

/// The last square bracket that the parser has come to tells whether it was deep in a type.
fn out_of_stack(text: &str, offset: usize, rules: &Rules) -> Diagnostic {
    let before = text[..offset]
        .rsplit_once('[')
        .filter(|(_, rest)| !rest.contains(']'));
    let before = before.map_or("", |(before, _)| before.trim_end());
    if [rules.words.list, MAP_TYPE]
        .iter()
        .any(|word| before.ends_with(word))
        && !rules.is_dynamic()
    {
        type_too_deep(Span::at(offset))
    } else {
        too_deep(Span::at(offset))
    }
}

/// What the repairs so far may themselves have broken.
#[derive(Default)]
struct Doubts {
    /// One may have opened or closed a block.
    about_blocks: bool,
    /// The line of the last, unless that was a certain cure.
    patched_line: Option<usize>,
    /// The error for which the last has replaced a line.
    replaced_for: Option<Diagnostic>,
}

impl Doubts {
    fn is_cascade(&self, error: &Diagnostic, context: &ErrorContext) -> bool {
        // What is missing before one line is still missing once that line has been taken away.
        let is_repeat = self.replaced_for.as_ref().is_some_and(|last| {
            context.at_line_break()
                && last.hint == error.hint
                && same_start(&last.title, &error.title)
        });
        is_repeat || (self.about_blocks && context.is_about_blocks())
    }
}

/// Chooses how to get past an error, and takes its edits from it if they do not work.
fn repair<G: Grammar>(
    finding: &mut Finding,
    context: &ErrorContext,
    doubts: &mut Doubts,
) -> Option<Vec<Edit>> {
    let (error, patch) = (&mut finding.error, &finding.patch);
    (doubts.patched_line, doubts.replaced_for) = (None, None);
    if finding.trust == Trust::Tried || context.is_mended_by(&error.edits) {
        return Some(error.edits.clone());
    }
    error.edits.clear();
    doubts.patched_line = Some(context.line(error.span));
    if context.is_mended_by(patch) {
        doubts.about_blocks |= finding.trust == Trust::Guess;
        return Some(patch.clone());
    }
    doubts.replaced_for = Some(error.clone());
    let edits = best_replacement(context, error.span, G::HEADS)?;
    for Edit { span, text } in &edits {
        let old = context.source.slice(*span);
        doubts.about_blocks |=
            may_shift_blocks(old, G::BLOCKS) || may_shift_blocks(text, G::BLOCKS);
    }
    Some(edits)
}

/// Whether two messages agree up to the ", but found".
fn same_start(one: &str, other: &str) -> bool {
    one.split(',').next() == other.split(',').next()
}

/// Whether a line looks like the end of a statement.
fn has_ended(line: &str) -> bool {
    let is_balanced = line.matches(['(', '[']).count() == line.matches([')', ']']).count();
    let last = line.trim_end().chars().next_back().unwrap_or(' ');
    last == ';' || (is_balanced && (last.is_alphanumeric() || ")]}\"".contains(last)))
}

/// Whether a line might open or close a block, in this language's way or another's.
fn may_shift_blocks(line: &str, blocks: &[(&str, &str)]) -> bool {
    let line = line.trim_end().to_ascii_lowercase();
    let has_opener = |(opener, _): &(&str, &str)| line.contains(&opener.to_ascii_lowercase());
    line.contains(['{', '}'])
        || line.ends_with(':')
        || blocks.iter().any(has_opener)
        || ["else", "end", "for"]
            .iter()
            .any(|word| line.contains(word))
}

/// What the parser stops at may only be the first thing after a line that is cut short, so that line is
/// tried too.
fn best_replacement(context: &ErrorContext, mistake: Span, heads: &[&str]) -> Option<Vec<Edit>> {
    let places = [
        context.after_previous().start(),
        mistake.start().min(context.offset),
    ];
    let mut lines = Vec::from(places.map(|offset| context.source.position(offset).line));
    lines.dedup();
    let replacements = lines
        .into_iter()
        .filter_map(|line| replace_lines(context, line, heads));
    replacements
        .max_by_key(|(progress, _)| *progress)
        .map(|(_, edits)| edits)
}

/// Finds what to put in place of a line, and if need be of a few after it, and how far that gets.
fn replace_lines(
    context: &ErrorContext,
    first: usize,
    heads: &[&str],
) -> Option<(usize, Vec<Edit>)> {
    let source = context.source;
    let written = source.slice(source.line(first)).trim();
    let closer = if written.starts_with('}') { "} " } else { "" };
    // Of two that do equally well the later is taken, so the likeliest come last.
    let mut candidates: Vec<&str> = ["}"].iter().chain(heads).chain(&[""]).copied().collect();
    candidates.sort_by_key(|head| {
        let word = head.split(' ').next().unwrap_or_default();
        let starts_alike = written
            .get(..word.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(word));
        (
            head.ends_with('{') == written.ends_with('{'),
            starts_alike && !head.is_empty(),
        )
    });
    (first..first + MOST_LINES).find_map(|last| {
        let replacement = |head: &&str| {
            let mut edits: Vec<Edit> = (first..=last)
                .map(|line| Edit::new(source.line(line), ""))
                .collect();
            edits[0].text = format!("{closer}{head}");
            (context.progress(&edits), edits)
        };
        let (progress, edits) = candidates
            .iter()
            .map(replacement)
            .max_by_key(|(progress, _)| *progress)?;
        // An error at the start of the next line is a new one only if this statement has surely ended.
        let needed =
            context.next_line(&edits) + usize::from(!has_ended(source.slice(source.line(last))));
        (progress >= needed && progress > context.offset).then_some((progress, edits))
    })
}

/// Moves a message about the repaired copy to where it belongs in the file.
fn in_original(mut error: Diagnostic, repairs: &[Vec<Edit>]) -> Diagnostic {
    let before = |offset: usize| {
        repairs
            .iter()
            .rfold(offset, |at, edits| offset_before(at, edits))
    };
    let related = error.related.iter_mut().map(|(span, _)| span);
    let edited = error.edits.iter_mut().map(|edit| &mut edit.span);
    for span in related.chain(edited).chain([&mut error.span]) {
        *span = Span::new(before(span.start()), before(span.end()));
    }
    error
}
