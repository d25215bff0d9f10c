/* {{ title }}, compiled by chalkc. The program itself follows the runtime. */

/* A program is free to compare a value with itself, to step a counter twice, or to recurse until it is stopped. */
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

/* Every operation on floats rounds, so a multiplication and an addition must not be fused. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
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

/* ---- {{ title }} ---- */
{{ program }}

