//! Other machines than the one that chalkc runs on.

mod images;
mod serial_line;
mod start_up;
mod wasm_and_arm;
mod windows;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let groups = [
        images::tests(),
        serial_line::tests(),
        start_up::tests(),
        wasm_and_arm::tests(),
        windows::tests(),
    ];
    groups.into_iter().flatten().collect()
}
