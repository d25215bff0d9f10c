//! Notices a program whose file name, or `--lang`, says the wrong language.

use crate::check;
use crate::diagnostic::Diagnostic;
use crate::lang::{self, Language};
use crate::source::Source;

/// How the advice starts, which the playground replaces.
pub const RENAME: &str = "end the file's name with";

/// Each other language has to parse the whole file.
const LARGEST_WORTH_TRYING: usize = 256 << 10;

/// Replaces the hint of a program's first error, if the program seems to be in another language.
/// Returns whether it does.
pub fn suggest_language(error: &mut Diagnostic, source: &Source, own: &Language) -> bool {
    if source.text.len() > LARGEST_WORTH_TRYING {
        return false;
    }
    let is_likelier = |other: &&Language| other.name != own.name && fits_better(other, own, source);
    let Some(other) = lang::LANGUAGES.iter().find(is_likelier) else {
        return false;
    };
    let (extension, name) = (other.extensions[0], other.name);
    let advice = format!("{RENAME} `.{extension}`, or add `--lang {name}`");
    let finding = format!("this looks like {}, not {}", other.title, own.title);
    error.hint = Some(format!("{finding}: {advice}"));
    error.edits.clear();
    true
}

/// A few assignments parse in several languages by accident, so parsing alone is not enough.
fn fits_better(other: &Language, own: &Language, source: &Source) -> bool {
    let Ok(parsed) = (other.parse)(source, false) else {
        return false;
    };
    let keywords = |language: &Language| {
        let tokens = (language.tokens)(source).into_iter();
        tokens.filter(|token| token.kind.is_reserved()).count()
    };
    let is_valid = || {
        let checked = check::check(&parsed.program, &(other.rules)(false), source, false);
        checked.program.is_some()
    };
    keywords(other) > keywords(own) + 1 || (keywords(other) > 0 && is_valid())
}
