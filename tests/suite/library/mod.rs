//! The built-in functions. `calls` has the cases for each, which `rows`, `python` and `carrying`
//! share; the other tests have programs of their own.

mod calling;
mod calls;
mod carrying;
mod chance;
mod drivers;
mod ending;
mod input;
mod python;
mod rows;
mod sheet;
mod values;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let groups = [
        calling::tests(),
        carrying::tests(),
        chance::tests(),
        ending::tests(),
        input::tests(),
        python::tests(),
        rows::tests(),
    ];
    groups.into_iter().flatten().collect()
}
