//! Compiles whatever libFuzzer makes up, in the language that `FUZZ_FILE`'s extension names. Any
//! panic is a finding.
#![no_main]

use std::sync::LazyLock;

static FILE: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_FILE").expect("fuzz/run sets FUZZ_FILE"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = chalkc::Options::default();
    options.classic = bytes.len().is_multiple_of(4);
    let compiled = chalkc::compile(&FILE, bytes, &options);
    let has_error = compiled
        .diagnostics
        .iter()
        .any(|found| found.severity == chalkc::Severity::Error);
    assert_eq!(compiled.c.is_none(), has_error);
});

// Changing bytes nearly always makes a syntax error. To reach the checker and the emitter, most
// mutations instead copy a word over another of its kind, or copy or drop a whole line.
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let mut pieces: Vec<&[u8]> = match random.u8(..4) {
        0 => return libfuzzer_sys::fuzzer_mutate(data, size, most),
        1 => data[..size]
            .split_inclusive(|byte| matches!(byte, b'\n' | b';'))
            .collect(),
        _ => data[..size]
            .chunk_by(|one, next| is_word(one) && is_word(next))
            .collect(),
    };
    let Some(at) = random.choice(0..pieces.len()) else {
        return libfuzzer_sys::fuzzer_mutate(data, size, most);
    };
    let kind = |piece: &[u8]| {
        (
            is_word(&piece[0]),
            b"+-*/%<>".contains(&piece[0]),
            piece[0].is_ascii_whitespace(),
        )
    };
    let alike: Vec<&[u8]> = pieces
        .iter()
        .copied()
        .filter(|piece| kind(piece) == kind(pieces[at]))
        .collect();
    let other = alike[random.usize(..alike.len())];
    match pieces[at].ends_with(b"\n") || pieces[at].ends_with(b";") {
        true if random.bool() => drop(pieces.remove(at)),
        true => pieces.insert(at, other),
        false => pieces[at] = other,
    }
    let changed = pieces.concat();
    let size = changed.len().min(most);
    data[..size].copy_from_slice(&changed[..size]);
    size
});
