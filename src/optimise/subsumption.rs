//! Which specialisations of a function need no copy of their own.
//!
//! ```text
//! tree = insert(null, a)          insert(tree: null, word: string)            not made
//! tree = insert(tree, b)          insert(tree: null or list, word: string)    serves both calls
//! ```
//!
//! One specialisation can stand in for another if it was analysed for all of the other's arguments,
//! so that its code is right for them, and if it gives its lists in the form that the other's
//! callers expect. It does so if it also has the same types, since then a copy would gain nothing.

use rustc_hash::FxHashMap;

use crate::analysis::solver::{Specialisation, SpecialisationId};
use crate::analysis::types::{Shape, Shapes};

type Reached<'a> = (SpecialisationId, &'a Specialisation<Shape>);

/// For each specialisation that needs no copy, the one that stands in. They come sorted by
/// function.
pub fn stand_ins(
    reached: &[Reached],
    shapes: &Shapes,
) -> FxHashMap<SpecialisationId, SpecialisationId> {
    let mut stand_ins = FxHashMap::default();
    for family in reached.chunk_by(|one, other| one.1.function == other.1.function) {
        let mut kept = family.to_vec();
        for &(id, particular) in family {
            let is_another = |other: &Reached| other.0 != id;
            let serves_it =
                |other: &Reached| is_another(other) && serves(other.1, particular, shapes);
            if kept.iter().any(serves_it) {
                kept.retain(is_another);
            }
        }
        // Serving is transitive, so one of those that are left serves each of the others.
        for &(id, particular) in family {
            let general = kept.iter().find(|it| serves(it.1, particular, shapes));
            if let Some(&(general, _)) = general
                && general != id
            {
                stand_ins.insert(id, general);
            }
        }
    }
    stand_ins
}

fn serves(
    general: &Specialisation<Shape>,
    particular: &Specialisation<Shape>,
    shapes: &Shapes,
) -> bool {
    let (wide, narrow) = (general.result.fact, particular.result.fact);
    let mut arguments = general.arguments().zip(particular.arguments());
    arguments.all(|(wide, narrow)| {
        shapes.covers(wide, narrow) && shapes.representation(wide) == shapes.representation(narrow)
    }) && shapes.covers(wide, narrow)
        && shapes.result_representation(wide) == shapes.result_representation(narrow)
}
