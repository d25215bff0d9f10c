//! Whether two neighbours on a line have a space between them.

use super::atoms::{Atom, Atoms};
use crate::syntax::tokens::tokens_of;
use crate::syntax::{Grammar, Role};

/// For the atom at `index` and the one before.
pub fn is_spaced<G: Grammar>(atoms: &Atoms, index: usize) -> bool {
    let (left, right) = (&atoms.code[index - 1], &atoms.code[index]);
    let was_spaced = left.span.end() < right.span.start();
    // Without its space, `- -n` would be `--n`.
    let would_merge = || tokens_of::<G>(&[left.text, right.text].concat()).len() != 2;
    if right.is_continuation && !matches!(right.role, Role::Step(_)) {
        was_spaced
    } else if right.is_continuation {
        false
    } else if clings_to_right(left) || clings_to_left(right, atoms.starts_statement(index - 1)) {
        was_spaced && would_merge()
    } else {
        true
    }
}

fn clings_to_right(atom: &Atom) -> bool {
    let is_sign = !atom.text.starts_with(char::is_alphabetic);
    atom.opens_bracket() || (is_sign && matches!(atom.role, Role::Prefix(_) | Role::Field))
}

fn clings_to_left(atom: &Atom, follows_first_word: bool) -> bool {
    match (atom.text, atom.within) {
        ("(", Role::Arguments | Role::Function | Role::Print { .. } | Role::Read) => true,
        // In `for (i in range(1, 9))`, the second bracket is like a call's.
        ("(", Role::Range) => !follows_first_word,
        ("[", Role::Index) | (":", Role::Case) | (_, Role::Step(_)) => true,
        _ => atom.clings_to_left(),
    }
}
