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
    if let Some(Language {
        title,
        extensions,
        name,
        ..
    }) = lang::LANGUAGES.iter().find(is_likelier)
    {
        let advice = format!("{RENAME} `.{}`, or add `--lang {name}`", extensions[0]);
        error.hint = Some(format!(
            "this looks like {title}, not {}: {advice}",
            own.title
        ));
        error.edits.clear();
        return true;
    }
    false
}

/// A few assignments parse in several languages by accident, so parsing alone is not enough.
fn fits_better(other: &Language, own: &Language, source: &Source) -> bool {
    let Ok(parsed) = (other.parse)(source, false) else {
        return false;
    };
    let keywords = |language: &Language| {
        (language.tokens)(source)
            .iter()
            .filter(|token| token.kind.is_reserved())
            .count()
    };
    let is_valid = || {
        check::check(&parsed.program, &(other.rules)(false), source, false)
            .program
            .is_some()
    };
    keywords(other) > keywords(own) + 1 || (keywords(other) > 0 && is_valid())
}
