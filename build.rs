//! The cc crate has to be told the machine that chalkc runs on, which only cargo knows.

fn main() {
    println!(
        "cargo::rustc-env=CHALKC_HOST={}",
        std::env::var("TARGET").unwrap_or_default()
    );
    println!("cargo::rerun-if-changed=build.rs");
}
