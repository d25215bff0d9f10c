/* Integers of one width, printed and checked. */

/* part: chalk_digits_i{{ bits }} */
/* Room for a sign and all the digits. */
typedef char chalk_digits_i{{ bits }}[{{ bits }} / 3 + 2];

/* part: chalk_format_i{{ bits }} */
/* Writes an integer in decimal. Fills the end of `text`, and gives the start of what it wrote. */
static char *chalk_format_i{{ bits }}(int{{ bits }}_t value, chalk_digits_i{{ bits }} text) {
    char *start = text + sizeof(chalk_digits_i{{ bits }});
    uint{{ bits }}_t rest = value < 0 ? 0 - (uint{{ bits }}_t)value : (uint{{ bits }}_t)value;
    do *--start = (char)('0' + rest % 10);
    while ((rest /= 10) != 0);
    if (value < 0) *--start = '-';
    return start;
}

/* part: chalk_print_i{{ bits }} */
/* Prints an integer. */
CHALK_OUT_OF_LINE static void chalk_print_i{{ bits }}(int{{ bits }}_t value) {
    chalk_digits_i{{ bits }} text;
    char *start = chalk_format_i{{ bits }}(value, text);
    chalk_write(start, (size_t)(text + sizeof text - start));
}

/* part: chalk_say_operation_i{{ bits }} */
/* Writes an operation into a message, as in "7 / 0". */
CHALK_SELDOM static void chalk_say_operation_i{{ bits }}(int{{ bits }}_t a, char symbol, int{{ bits }}_t b) {
    chalk_print_i{{ bits }}(a);
    chalk_write_byte(' ');
    chalk_write_byte(symbol);
    chalk_write_byte(' ');
    chalk_print_i{{ bits }}(b);
}

/* part: chalk_overflow_i{{ bits }} */
/* Reports a result that does not fit. */
CHALK_FATAL static void chalk_overflow_i{{ bits }}(int{{ bits }}_t a, char symbol, int{{ bits }}_t b, chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("integer overflow: ");
    chalk_say_operation_i{{ bits }}(a, symbol, b);
    CHALK_SAY(" does not fit in {{ bits }} bits");
    chalk_end_error();
}

/* part: chalk_zero_divisor_i{{ bits }} */
/* Reports a division by zero. */
CHALK_FATAL static void chalk_zero_divisor_i{{ bits }}(int{{ bits }}_t a, char symbol, chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("division by zero: ");
    chalk_say_operation_i{{ bits }}(a, symbol, 0);
    chalk_end_error();
}

/* part: chalk_add_i{{ bits }} */
/* a + b, checked for overflow. */
static inline int{{ bits }}_t chalk_add_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
#if CHALK_OVERFLOW_BUILTINS
    int{{ bits }}_t sum;
    if (__builtin_add_overflow(a, b, &sum)) chalk_overflow_i{{ bits }}(a, '+', b, at);
    return sum;
#else
    if (b > 0 ? a > INT{{ bits }}_MAX - b : a < INT{{ bits }}_MIN - b) chalk_overflow_i{{ bits }}(a, '+', b, at);
    return a + b;
#endif
}

/* part: chalk_subtract_i{{ bits }} */
/* a - b, checked for overflow. */
static inline int{{ bits }}_t chalk_subtract_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
#if CHALK_OVERFLOW_BUILTINS
    int{{ bits }}_t difference;
    if (__builtin_sub_overflow(a, b, &difference)) chalk_overflow_i{{ bits }}(a, '-', b, at);
    return difference;
#else
    if (b < 0 ? a > INT{{ bits }}_MAX + b : a < INT{{ bits }}_MIN + b) chalk_overflow_i{{ bits }}(a, '-', b, at);
    return a - b;
#endif
}

/* part: chalk_multiply_i{{ bits }} */
/* a * b, checked for overflow. */
static inline int{{ bits }}_t chalk_multiply_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
#if CHALK_MULTIPLY_BUILTIN
    int{{ bits }}_t product;
    if (__builtin_mul_overflow(a, b, &product)) chalk_overflow_i{{ bits }}(a, '*', b, at);
    return product;
#else
    bool overflows = a > 0 ? (b > 0 ? a > INT{{ bits }}_MAX / b : b < INT{{ bits }}_MIN / a)
                           : (b > 0 ? a < INT{{ bits }}_MIN / b : a != 0 && b < INT{{ bits }}_MAX / a);
    if (overflows) chalk_overflow_i{{ bits }}(a, '*', b, at);
    return a * b;
#endif
}

/* part: chalk_negation_overflow_i{{ bits }} */
/* Reports that the least integer has no opposite. */
CHALK_FATAL static void chalk_negation_overflow_i{{ bits }}(chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("integer overflow: -(");
    chalk_print_i{{ bits }}(INT{{ bits }}_MIN);
    CHALK_SAY(") does not fit in {{ bits }} bits");
    chalk_end_error();
}

/* part: chalk_negate_i{{ bits }} */
/* -a, checked for overflow. */
static inline int{{ bits }}_t chalk_negate_i{{ bits }}(int{{ bits }}_t a, chalk_place at) {
    if (a == INT{{ bits }}_MIN) chalk_negation_overflow_i{{ bits }}(at);
    return -a;
}

/* part: chalk_divide_i{{ bits }} */
/* a / b, rounded towards zero, and checked. */
static inline int{{ bits }}_t chalk_divide_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
    if (b == 0) chalk_zero_divisor_i{{ bits }}(a, '/', at);
    if (b == -1 && a == INT{{ bits }}_MIN) chalk_overflow_i{{ bits }}(a, '/', b, at);
    return a / b;
}

/* part: chalk_remainder_i{{ bits }} */
/* a % b, with the sign of a, and checked. */
static inline int{{ bits }}_t chalk_remainder_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
    if (b == 0) chalk_zero_divisor_i{{ bits }}(a, '%', at);
    return b == -1 ? 0 : a % b;
}

/* part: chalk_floor_divide_i{{ bits }} */
/* a / b, rounded down, and checked. */
static inline int{{ bits }}_t chalk_floor_divide_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
    int{{ bits }}_t quotient = chalk_divide_i{{ bits }}(a, b, at);
    return quotient - (quotient * b != a && (a < 0) != (b < 0));
}

/* part: chalk_floor_remainder_i{{ bits }} */
/* a % b, with the sign of b, and checked. */
static inline int{{ bits }}_t chalk_floor_remainder_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
    int{{ bits }}_t rest = chalk_remainder_i{{ bits }}(a, b, at);
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

/* part: chalk_wrap_i{{ bits }} */
/* The integer with these bits. Two's complement, without relying on how a compiler converts a value
 * that is out of range. */
static inline int{{ bits }}_t chalk_wrap_i{{ bits }}(uint{{ bits }}_t bits) {
    return bits <= INT{{ bits }}_MAX ? (int{{ bits }}_t)bits : -(int{{ bits }}_t)~bits - 1;
}

/* part: chalk_wrapping_add_i{{ bits }} */
/* a + b, wrapping round. */
static inline int{{ bits }}_t chalk_wrapping_add_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b) {
    return chalk_wrap_i{{ bits }}((uint{{ bits }}_t)a + (uint{{ bits }}_t)b);
}

/* part: chalk_wrapping_subtract_i{{ bits }} */
/* a - b, wrapping round. */
static inline int{{ bits }}_t chalk_wrapping_subtract_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b) {
    return chalk_wrap_i{{ bits }}((uint{{ bits }}_t)a - (uint{{ bits }}_t)b);
}

/* part: chalk_wrapping_multiply_i{{ bits }} */
/* a * b, wrapping round. */
static inline int{{ bits }}_t chalk_wrapping_multiply_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b) {
    return chalk_wrap_i{{ bits }}((uint{{ bits }}_t)a * (uint{{ bits }}_t)b);
}

/* part: chalk_wrapping_negate_i{{ bits }} */
/* -a, wrapping round. */
static inline int{{ bits }}_t chalk_wrapping_negate_i{{ bits }}(int{{ bits }}_t a) {
    return chalk_wrap_i{{ bits }}(0 - (uint{{ bits }}_t)a);
}

/* part: chalk_wrapping_divide_i{{ bits }} */
/* a / b, rounded towards zero and wrapping round. */
static inline int{{ bits }}_t chalk_wrapping_divide_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
    return b == -1 ? chalk_wrapping_negate_i{{ bits }}(a) : chalk_divide_i{{ bits }}(a, b, at);
}

/* part: chalk_wrapping_floor_divide_i{{ bits }} */
/* a / b, rounded down and wrapping round. */
static inline int{{ bits }}_t chalk_wrapping_floor_divide_i{{ bits }}(int{{ bits }}_t a, int{{ bits }}_t b, chalk_place at) {
    return b == -1 ? chalk_wrapping_negate_i{{ bits }}(a) : chalk_floor_divide_i{{ bits }}(a, b, at);
}

/* part: chalk_case_i{{ bits }} */
/* A float as the subject of a switch. One that is not whole, or too large, matches no case. */
static inline int{{ bits }}_t chalk_case_i{{ bits }}(double a) {
    const double limit = -(double)INT{{ bits }}_MIN;
    return -limit < a && a < limit && (double)(int{{ bits }}_t)a == a ? (int{{ bits }}_t)a : INT{{ bits }}_MIN;
}
