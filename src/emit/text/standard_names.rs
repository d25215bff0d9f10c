//! The names in C's own headers that a library's prefix and a function's name can make between
//! them, as `size` and `t` do. They all have a `_`.

const TYPES: &str =
    "size ssize ptrdiff wchar div ldiv lldiv fpos off time clock pid uid gid max_align";
const OTHERS: &str = "va_list quick_exit at_quick_exit aligned_alloc L_tmpnam FILENAME_MAX FOPEN_MAX \
    TMP_MAX RAND_MAX MB_CUR_MAX EXIT_SUCCESS EXIT_FAILURE SEEK_SET SEEK_CUR SEEK_END SIZE_MAX \
    PTRDIFF_MIN PTRDIFF_MAX SIG_ATOMIC_MIN SIG_ATOMIC_MAX WCHAR_MIN WCHAR_MAX WINT_MIN WINT_MAX \
    FLT_RADIX FLT_ROUNDS FLT_EVAL_METHOD DECIMAL_DIG";
/// What follows `int` or `uint` in `<stdint.h>`.
const WIDTHS: &str =
    "8 16 32 64 ptr max _least8 _least16 _least32 _least64 _fast8 _fast16 _fast32 _fast64";
/// What follows `FLT_`, `DBL_` or `LDBL_` in `<float.h>`.
const FLOAT_LIMITS: &str = "MIN MAX EPSILON DIG MANT_DIG MIN_EXP MAX_EXP MIN_10_EXP MAX_10_EXP";

pub fn is_standard(name: &str) -> bool {
    is_among(name, OTHERS) || is_type(name) || is_integer_limit(name) || is_float_limit(name)
}

fn is_among(word: &str, words: &str) -> bool {
    words.split_whitespace().any(|known| known == word)
}

fn is_integer(stem: &str) -> bool {
    let width = stem.strip_prefix("uint").or(stem.strip_prefix("int"));
    width.is_some_and(|width| is_among(width, WIDTHS))
}

fn is_type(name: &str) -> bool {
    name.strip_suffix("_t")
        .is_some_and(|stem| is_integer(stem) || is_among(stem, TYPES))
}

fn is_integer_limit(name: &str) -> bool {
    let Some((stem, limit)) = name.rsplit_once('_') else {
        return false;
    };
    stem == stem.to_ascii_uppercase()
        && is_integer(&stem.to_ascii_lowercase())
        && is_among(limit, "MIN MAX C")
}

fn is_float_limit(name: &str) -> bool {
    let Some((stem, limit)) = name.split_once('_') else {
        return false;
    };
    is_among(stem, "FLT DBL LDBL") && is_among(limit, FLOAT_LIMITS)
}

#[test]
fn only_names_of_the_headers_are_standard() {
    for name in "size_t int_fast8_t UINT_LEAST16_MAX INT64_C DBL_EPSILON LDBL_MAX_10_EXP WCHAR_MAX"
        .split(' ')
    {
        assert!(is_standard(name), "{name}");
    }
    for name in "meter_t int_t int8_MAX INT8_t DBL_main size_of".split(' ') {
        assert!(!is_standard(name), "{name}");
    }
}
