//! Nested collections, maps, and the freeing of cycles. `tests/programs` has more, for every target.

mod cycles;
mod maps;
mod nested;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let groups = [cycles::tests(), maps::tests(), nested::tests()];
    groups.into_iter().flatten().collect()
}
