//! What programs mean, and what their authors are told.

mod diagnostics;
pub mod encodings;
mod limits;
mod lints;
mod listings;
mod mutation;
mod numbers;
mod pieces;
mod repairs;
mod running_limits;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let groups = [
        diagnostics::tests(),
        encodings::tests(),
        limits::tests(),
        lints::tests(),
        listings::tests(),
        mutation::tests(),
        numbers::tests(),
        pieces::tests(),
        repairs::tests(),
        running_limits::tests(),
    ];
    groups.into_iter().flatten().collect()
}
