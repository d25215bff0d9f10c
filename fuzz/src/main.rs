//! Compiles whatever libFuzzer makes up, in the language that `FUZZ_FILE`'s extension names. Any panic is a finding.
#![no_main]

use std::sync::LazyLock;

static FILE: LazyLock<String> = LazyLock::new(|| std::env::var("FUZZ_FILE").expect("fuzz/run sets FUZZ_FILE"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = chalkc::Options::default();
    options.classic = bytes.len() % 4 == 0;
    let compiled = chalkc::compile(&FILE, bytes, &options);
    let has_error = compiled.diagnostics.iter().any(|found| found.severity == chalkc::Severity::Error);
    assert_eq!(compiled.c.is_none(), has_error);
});
