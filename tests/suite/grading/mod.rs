//! `chalkc test`.

mod beside;
mod class;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let groups = [beside::tests(), class::tests()];
    groups.into_iter().flatten().collect()
}
