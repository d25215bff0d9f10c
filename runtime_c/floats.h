/* Floats: printing them exactly, and the arithmetic that would otherwise need the maths library. */

/* part: chalk_float_bits CHALK_FLOAT_DIGITS CHALK_MOST_DIGITS */
/* The bits of a float, and how many digits of it count. A double has 64 bits everywhere but on AVR,
 * where it has 32. */
#include <float.h>
#if DBL_MANT_DIG == 53
typedef uint64_t chalk_float_bits;
#define CHALK_FLOAT_DIGITS 15
#define CHALK_MOST_DIGITS 800
#else
typedef uint32_t chalk_float_bits;
#define CHALK_FLOAT_DIGITS 7
#define CHALK_MOST_DIGITS 126
#endif

/* part: chalk_keep_tiny_floats */
/* Linking with fast maths makes the processor round the tiniest floats to zero. This undoes it. */
static void chalk_keep_tiny_floats(void) {
#if defined(__GNUC__) && defined(__SSE2_MATH__)
    const unsigned flush_to_zero = 0x8000, denormals_are_zero = 0x40;
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() & ~(flush_to_zero | denormals_are_zero));
#elif defined(__GNUC__) && defined(__aarch64__)
    const uint64_t flush_to_zero = 1 << 24;
    uint64_t control;
    __asm__ __volatile__("mrs %0, fpcr" : "=r"(control));
    __asm__ __volatile__("msr fpcr, %0" : : "r"(control & ~flush_to_zero));
#endif
}

/* part: CHALK_INFINITY */
/* Infinity, without the maths library. */
#include <float.h>
#define CHALK_INFINITY (DBL_MAX * 2)

/* part: chalk_decimal */
/* A large whole number, nine decimal digits to a part, lowest part first. */
typedef struct {
    uint32_t parts[CHALK_MOST_DIGITS / 9];
    int count;
} chalk_decimal;

/* part: chalk_decimal_scale */
/* Multiplies such a number by a factor, and adds to it. */
CHALK_NOW_AND_THEN static void chalk_decimal_scale(chalk_decimal *number, uint32_t factor,
                                                   chalk_float_bits addend) {
    uint64_t carry = addend;
    int i;
    for (i = 0; i < number->count || carry != 0; i++) {
        if (i < number->count) carry += (uint64_t)number->parts[i] * factor;
        number->parts[i] = (uint32_t)(carry % 1000000000);
        carry /= 1000000000;
    }
    number->count = i;
}

/* part: chalk_decimal_set */
/* Computes every digit of mantissa * 2^power. Dividing by 2^n is multiplying by 5^n and moving the
 * point, which is left to the caller. */
CHALK_NOW_AND_THEN static void chalk_decimal_set(chalk_decimal *number, chalk_float_bits mantissa,
                                                 int power) {
    number->count = 0;
    chalk_decimal_scale(number, 1, mantissa);
    for (int left = power < 0 ? -power : power; left > 0;) {
        uint32_t factor = 1;
        for (; left > 0 && factor < 400000000; left--) factor *= power < 0 ? 5 : 2;
        chalk_decimal_scale(number, factor, 0);
    }
}

/* part: chalk_all_digits */
/* Room for those of one float. It is too large for the stack of a chip. */
static chalk_decimal chalk_all_digits;

/* part: chalk_rounded_digits */
/* Writes the leading digits of mantissa * 2^power, rounded with ties away from zero, and gives the
 * power of ten of the first. */
CHALK_NOW_AND_THEN static int chalk_rounded_digits(chalk_float_bits mantissa, int power,
                                                   char digits[CHALK_FLOAT_DIGITS + 1]) {
    chalk_decimal *number = &chalk_all_digits;
    int exponent, count = 0, i;
    for (; mantissa % 2 == 0; mantissa /= 2) power++;
    chalk_decimal_set(number, mantissa, power);
    exponent = number->count * 9 - 1 + (power < 0 ? power : 0);
    for (i = number->count - 1; count <= CHALK_FLOAT_DIGITS; i--) {
        uint32_t part = i >= 0 ? number->parts[i] : 0;
        for (int place = 0; place < 9 && count <= CHALK_FLOAT_DIGITS; place++) {
            if (count == 0 && part < 100000000) exponent--;
            else digits[count++] = (char)('0' + part / 100000000);
            part = part % 100000000 * 10;
        }
    }
    if (digits[CHALK_FLOAT_DIGITS] < '5') return exponent;
    for (i = CHALK_FLOAT_DIGITS - 1; i >= 0 && digits[i] == '9'; i--) digits[i] = '0';
    if (i >= 0) digits[i]++;
    else digits[0] = '1';
    return exponent + (i < 0);
}

/* part: chalk_lay_out_digits */
/* Lays the digits out plainly, or with an exponent where that would take many zeros. Gives the
 * end. */
CHALK_NOW_AND_THEN static char *chalk_lay_out_digits(char *out, const char *digits, int exponent) {
    bool is_plain = exponent >= -4 && exponent < 15;
    int units = is_plain ? exponent : 0, count = CHALK_FLOAT_DIGITS;
    while (digits[count - 1] == '0') count--;
    for (int i = units < 0 ? units : 0; i <= units || i < count; i++) {
        if (i == units + 1) *out++ = '.';
        *out++ = i >= 0 && i < count ? digits[i] : '0';
    }
    if (is_plain) return out;
    *out++ = 'E';
    *out++ = exponent < 0 ? '-' : '+';
    if (exponent < 0) exponent = -exponent;
    if (exponent >= 100) *out++ = (char)('0' + exponent / 100);
    *out++ = (char)('0' + exponent / 10 % 10);
    *out++ = (char)('0' + exponent % 10);
    return out;
}

/* part: chalk_float_text */
/* Room for any float as text. */
typedef char chalk_float_text[24];

/* part: chalk_format_whole */
/* Writes a whole number, and gives its length. A short cut for the commonest floats. */
CHALK_NOW_AND_THEN static size_t chalk_format_whole(uint64_t whole, chalk_float_text text) {
    size_t length = 0;
    for (uint64_t power = 1; power <= whole; power *= 10) length++;
    for (size_t i = length; i > 0; whole /= 10) text[--i] = (char)('0' + whole % 10);
    return length;
}

/* part: chalk_format_float */
/* Writes a float as the languages print it. Gives the length of the text. */
CHALK_NOW_AND_THEN static size_t chalk_format_float(double value, chalk_float_text text) {
    const chalk_float_bits implied_one = (chalk_float_bits)1 << (DBL_MANT_DIG - 1);
    union { double value; chalk_float_bits bits; } parts;
    chalk_float_bits mantissa;
    char digits[CHALK_FLOAT_DIGITS + 1], *out = text;
    const char *word = NULL;
    int biased, sign_and_exponent;
#ifndef CHALK_BARE_METAL
    if (value > 0 && value < 1e15 && (double)(int64_t)value == value) {
        return chalk_format_whole((uint64_t)value, text);
    }
#endif
    parts.value = value;
    mantissa = parts.bits % implied_one;
    sign_and_exponent = (int)(parts.bits / implied_one);
    biased = sign_and_exponent % (2 * DBL_MAX_EXP);
    if (biased == 0 && mantissa == 0) word = CHALK_TEXT("0");
    else if (biased == 2 * DBL_MAX_EXP - 1 && mantissa != 0) word = CHALK_TEXT("NaN");
    else if (sign_and_exponent != biased) *out++ = '-';
    if (biased == 2 * DBL_MAX_EXP - 1 && mantissa == 0) word = CHALK_TEXT("Infinity");
    if (word != NULL) {
        while (chalk_text_byte(word) != '\0') *out++ = chalk_text_byte(word++);
    } else {
        int power = (biased == 0 ? 1 : biased) + DBL_MIN_EXP - 1 - DBL_MANT_DIG;
        if (biased != 0) mantissa += implied_one;
        out = chalk_lay_out_digits(out, digits, chalk_rounded_digits(mantissa, power, digits));
    }
    return (size_t)(out - text);
}

/* part: chalk_print_float */
/* Prints a float. */
CHALK_NOW_AND_THEN CHALK_OUT_OF_LINE static void chalk_print_float(double value) {
    chalk_float_text text;
    chalk_write(text, chalk_format_float(value, text));
}

/* part: chalk_zero_divisor_float */
/* Reports a division of floats by zero. */
CHALK_FATAL static void chalk_zero_divisor_float(double a, char symbol, chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("division by zero: ");
    chalk_print_float(a);
    chalk_write_byte(' ');
    chalk_write_byte(symbol);
    CHALK_SAY(" 0");
    chalk_end_error();
}

/* part: chalk_float */
/* A cast, as a call. Some C compilers simplify arithmetic wrongly when they can see a constant or a
 * cast in it. */
static inline double chalk_float(double number) {
    return number;
}

/* part: chalk_divide_float */
/* a / b, checked for a zero divisor. */
static inline double chalk_divide_float(double a, double b, chalk_place at) {
    if (b == 0) chalk_zero_divisor_float(a, '/', at);
    return a / b;
}

/* part: chalk_long_remainder */
/* The remainder of any two floats. Long division in base two. Each subtraction is of two floats
 * within a factor of two, and so is exact. */
CHALK_OUT_OF_LINE static double chalk_long_remainder(double a, double b) {
    double rest = a < 0 ? -a : a, divisor = b < 0 ? -b : b, multiple = divisor;
    if (a - a != 0 || b != b) return a - a + b;
    if (rest < divisor) return a;
    while (multiple + multiple <= rest) multiple += multiple;
    for (;; multiple /= 2) {
        if (rest >= multiple) rest -= multiple;
        if (multiple == divisor) return a < 0 ? -rest : rest;
    }
}

/* part: chalk_fmod */
/* C's fmod, for a divisor that is not zero. */
static inline double chalk_fmod(double a, double b) {
    if (a > 0 && a < 9e18 && b > 0 && b < 9e18 &&
        (double)(int64_t)a == a && (double)(int64_t)b == b) {
        return (double)((int64_t)a % (int64_t)b);
    }
    return chalk_long_remainder(a, b);
}

/* part: chalk_remainder_float */
/* a % b, checked for a zero divisor. */
static inline double chalk_remainder_float(double a, double b, chalk_place at) {
    if (b == 0) chalk_zero_divisor_float(a, '%', at);
    return chalk_fmod(a, b);
}

/* part: chalk_floor */
/* The greatest whole number that is no more than a. */
static inline double chalk_floor(double a) {
    double whole = a > -9e18 && a < 9e18 ? (double)(int64_t)a : a;
    return whole == a ? a : whole > a ? whole - 1 : whole;
}

/* part: chalk_is_whole */
/* Whether a float is a whole number, and no larger than the limit. */
static inline bool chalk_is_whole(double a, double limit) {
    return -limit <= a && a <= limit && (double)(int64_t)a == a;
}

/* part: chalk_count_up */
/* a + 1, for a counter that was written as a float. Like a float, it sticks at 2^53. */
static inline int64_t chalk_count_up(int64_t a) {
    return a + (a < INT64_C(9007199254740992));
}

/* part: chalk_count_down */
/* a - 1, for a counter that was written as a float. Like a float, it sticks at -2^53. */
static inline int64_t chalk_count_down(int64_t a) {
    return a - (a > -INT64_C(9007199254740992));
}
