#if !defined(__cplusplus) && (!defined(__STDC_VERSION__) || __STDC_VERSION__ < 199901L)
#error "This is C99: compile it with -std=c99 or later."
#endif

/* A program is free to compare a value with itself, to step a counter twice, or to recurse until it
 * is stopped. */
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wtautological-compare"
#pragma clang diagnostic ignored "-Wtautological-constant-out-of-range-compare"
#pragma clang diagnostic ignored "-Winfinite-recursion"
#pragma clang diagnostic ignored "-Wfor-loop-analysis"
#elif defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wbool-compare"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif
{%- if keeps_unused %}

/* What the program has is kept, whether or not it is used. */
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wunused"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wself-assign"
#endif
{%- endif %}
{%- if uses_floats %}

/* Every operation on floats must round once, as IEEE 754 says, and keep its NaNs and its signs. */
#if defined(__FAST_MATH__)
#error "-ffast-math and -Ofast change this program's results: add -fno-fast-math."
#elif defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "-ffinite-math-only changes this program's results: add -fno-fast-math."
#elif defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(__NO_SIGNED_ZEROS__)
#error "-funsafe-math-optimizations, or a part of it, changes the results: add -fno-fast-math."
#elif (defined(__i386__) || defined(__x86_64__)) && !defined(__SSE2_MATH__) && !defined(__TINYC__)
#error "The x87 (-m32, -mfpmath=387) changes this program's results: use -msse2 -mfpmath=sse."
#elif defined(__FLT_EVAL_METHOD__) && (__FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0)
#error "The x87 (-mfpmath=387 or both) changes this program's results: use -mfpmath=sse."
#elif defined(__GNUC__)
/* This one has no macro to test, so the error is an array of negative size. */
typedef char chalk_remove_fsingle_precision_constant[sizeof(1.0) == sizeof(double) ? 1 : -1];
#endif

/* Nor may a multiplication and an addition be fused into one. */
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wunknown-pragmas"
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma float_control(precise, on)
#pragma STDC FP_CONTRACT OFF
#if defined(__FMA__) && __clang_major__ >= 12 && !defined(CHALK_NOT_FUSED)
/* -ffp-contract=fast overrules that, but not this, which costs some speed. */
#pragma clang fp exceptions(maytrap)
#endif
#elif defined(__GNUC__) && defined(__FP_FAST_FMA)
#pragma GCC optimize("fp-contract=off")
#endif
{%- endif %}
{%- if !yielded_names.is_empty() %}

/* The program calls functions in C that have these names, so whatever has one here is renamed. */
{%- for name in yielded_names %}
#define {{ name }} chalk_own_{{ name }}
{%- endfor %}
{%- endif %}

{{ runtime }}
