/* Integers, printed and checked. chalkc reads this file twice, the second time with every 32 changed to 64. */
#pragma once
#include "error.h"

/* Room for a sign and all the digits. */
typedef char chalk_digits_i32[32 / 3 + 2];

/* Fills the end of `text`, and gives the start of what it wrote. */
static char *chalk_format_i32(int32_t value, chalk_digits_i32 text) {
    char *start = text + sizeof(chalk_digits_i32);
    uint32_t rest = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
    do *--start = (char)('0' + rest % 10);
    while ((rest /= 10) != 0);
    if (value < 0) *--start = '-';
    return start;
}

CHALK_OUT_OF_LINE static void chalk_print_i32(int32_t value) {
    chalk_digits_i32 text;
    char *start = chalk_format_i32(value, text);
    chalk_write(start, (size_t)(text + sizeof text - start));
}

static void chalk_say_operation_i32(int32_t a, char symbol, int32_t b) {
    chalk_print_i32(a);
    chalk_write_byte(' ');
    chalk_write_byte(symbol);
    chalk_write_byte(' ');
    chalk_print_i32(b);
}

CHALK_FATAL static void chalk_overflow_i32(int32_t a, char symbol, int32_t b, chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("integer overflow: ");
    chalk_say_operation_i32(a, symbol, b);
    CHALK_SAY(" does not fit in 32 bits");
    chalk_end_error();
}

CHALK_FATAL static void chalk_zero_divisor_i32(int32_t a, char symbol, chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("division by zero: ");
    chalk_say_operation_i32(a, symbol, 0);
    chalk_end_error();
}

#if !defined(CHALK_OVERFLOW_BUILTINS) && (__GNUC__ >= 5 || defined(__clang__))
#define CHALK_OVERFLOW_BUILTINS 1
#endif

static inline int32_t chalk_add_i32(int32_t a, int32_t b, chalk_place at) {
#if CHALK_OVERFLOW_BUILTINS
    int32_t sum;
    if (__builtin_add_overflow(a, b, &sum)) chalk_overflow_i32(a, '+', b, at);
    return sum;
#else
    if (b > 0 ? a > INT32_MAX - b : a < INT32_MIN - b) chalk_overflow_i32(a, '+', b, at);
    return a + b;
#endif
}

static inline int32_t chalk_subtract_i32(int32_t a, int32_t b, chalk_place at) {
#if CHALK_OVERFLOW_BUILTINS
    int32_t difference;
    if (__builtin_sub_overflow(a, b, &difference)) chalk_overflow_i32(a, '-', b, at);
    return difference;
#else
    if (b < 0 ? a > INT32_MAX + b : a < INT32_MIN + b) chalk_overflow_i32(a, '-', b, at);
    return a - b;
#endif
}

static inline int32_t chalk_multiply_i32(int32_t a, int32_t b, chalk_place at) {
#if CHALK_OVERFLOW_BUILTINS
    int32_t product;
    if (__builtin_mul_overflow(a, b, &product)) chalk_overflow_i32(a, '*', b, at);
    return product;
#else
    bool overflows = a > 0 ? (b > 0 ? a > INT32_MAX / b : b < INT32_MIN / a)
                           : (b > 0 ? a < INT32_MIN / b : a != 0 && b < INT32_MAX / a);
    if (overflows) chalk_overflow_i32(a, '*', b, at);
    return a * b;
#endif
}

CHALK_FATAL static void chalk_negation_overflow_i32(chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("integer overflow: -(");
    chalk_print_i32(INT32_MIN);
    CHALK_SAY(") does not fit in 32 bits");
    chalk_end_error();
}

static inline int32_t chalk_negate_i32(int32_t a, chalk_place at) {
    if (a == INT32_MIN) chalk_negation_overflow_i32(at);
    return -a;
}

static inline int32_t chalk_divide_i32(int32_t a, int32_t b, chalk_place at) {
    if (b == 0) chalk_zero_divisor_i32(a, '/', at);
    if (b == -1 && a == INT32_MIN) chalk_overflow_i32(a, '/', b, at);
    return a / b;
}

static inline int32_t chalk_remainder_i32(int32_t a, int32_t b, chalk_place at) {
    if (b == 0) chalk_zero_divisor_i32(a, '%', at);
    return b == -1 ? 0 : a % b;
}

static inline int32_t chalk_floor_divide_i32(int32_t a, int32_t b, chalk_place at) {
    int32_t quotient = chalk_divide_i32(a, b, at);
    return quotient - (quotient * b != a && (a < 0) != (b < 0));
}

static inline int32_t chalk_floor_remainder_i32(int32_t a, int32_t b, chalk_place at) {
    int32_t rest = chalk_remainder_i32(a, b, at);
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

/* Two's complement, without relying on how a compiler converts a value that is out of range. */
static inline int32_t chalk_wrap_i32(uint32_t bits) {
    return bits <= INT32_MAX ? (int32_t)bits : -(int32_t)~bits - 1;
}

static inline int32_t chalk_wrapping_add_i32(int32_t a, int32_t b) {
    return chalk_wrap_i32((uint32_t)a + (uint32_t)b);
}

static inline int32_t chalk_wrapping_subtract_i32(int32_t a, int32_t b) {
    return chalk_wrap_i32((uint32_t)a - (uint32_t)b);
}

static inline int32_t chalk_wrapping_multiply_i32(int32_t a, int32_t b) {
    return chalk_wrap_i32((uint32_t)a * (uint32_t)b);
}

static inline int32_t chalk_wrapping_negate_i32(int32_t a) {
    return chalk_wrap_i32(0 - (uint32_t)a);
}

static inline int32_t chalk_wrapping_divide_i32(int32_t a, int32_t b, chalk_place at) {
    return b == -1 ? chalk_wrapping_negate_i32(a) : chalk_divide_i32(a, b, at);
}

static inline int32_t chalk_wrapping_floor_divide_i32(int32_t a, int32_t b, chalk_place at) {
    return b == -1 ? chalk_wrapping_negate_i32(a) : chalk_floor_divide_i32(a, b, at);
}
