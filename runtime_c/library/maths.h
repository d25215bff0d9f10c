/* The built-in functions of floats. integer_library.h has those of integers. */

/* part: chalk_abs_float */
/* A float without its sign, even that of a zero. */
static inline double chalk_abs_float(double a) {
    return a == 0 ? 0 : a < 0 ? -a : a;
}

/* part: chalk_min_float */
/* The smaller of two floats, or NaN if either is. */
static inline double chalk_min_float(double a, double b) {
    return b < a || b != b ? b : a;
}

/* part: chalk_max_float */
/* The larger of two floats, or NaN if either is. */
static inline double chalk_max_float(double a, double b) {
    return b > a || b != b ? b : a;
}

/* part: chalk_mod_float */
/* The remainder with the sign of b, checked. */
static inline double chalk_mod_float(double a, double b, chalk_place at) {
    double rest;
    if (b == 0) chalk_fail(at, CHALK_TEXT("mod() cannot divide by 0"));
    rest = chalk_fmod(a, b);
    if (rest == 0) return b < 0 ? chalk_float(0) * -1 : 0;
    return (rest < 0) != (b < 0) ? rest + b : rest;
}

/* part: chalk_ceil */
/* The least whole number that is no less than a. */
static inline double chalk_ceil(double a) {
    return -chalk_floor(-a);
}

/* part: chalk_round */
/* The nearest whole number, with a half going away from zero. Adding a half first would be wrong
 * for the float just below 0.5. */
static inline double chalk_round(double a) {
    double size = a < 0 ? -a : a, whole = chalk_floor(size);
    if (size - whole >= 0.5) whole += 1;
    return a < 0 ? -whole : whole;
}

/* part: chalk_radians */
/* An angle in radians. */
static inline double chalk_radians(double degrees) {
    return degrees * 0.017453292519943295;
}

/* part: CHALK_MATHS */
/* For a function that calls the maths library. */
#ifdef CHALK_BARE_METAL
#define CHALK_MATHS static inline
CHALK_PUBLIC double sqrt(double);
CHALK_PUBLIC double pow(double, double);
CHALK_PUBLIC double sin(double);
CHALK_PUBLIC double cos(double);
CHALK_PUBLIC double tan(double);
CHALK_PUBLIC double atan2(double, double);
CHALK_PUBLIC double exp(double);
CHALK_PUBLIC double log(double);
#else
#include <math.h>
#define CHALK_MATHS static inline
#endif

/* part: chalk_sqrt_float */
/* The square root, checked. */
CHALK_MATHS double chalk_sqrt_float(double a, chalk_place at) {
    if (a < 0) CHALK_REFUSE_FLOAT("sqrt() takes a number of 0 or more, not ", a, at);
    return sqrt(a);
}

/* part: chalk_multiply_out */
/* a * a * ... * a, with `count` factors. */
static double chalk_multiply_out(double a, int count) {
    double product = 1;
    while (count-- > 0) product *= a;
    return product;
}

/* part: chalk_is_exact_power */
/* Whether a float can hold a power of whole numbers. Factors of two go into its exponent, so only
 * the odd part has to fit its mantissa. */
#include <float.h>
static bool chalk_is_exact_power(double a, double b) {
    if (a == 0 || a - a != 0 || chalk_floor(a) != a || b < 0 || !chalk_is_whole(b, 1024)) {
        return false;
    }
    while (chalk_floor(a / 2) == a / 2) a /= 2;
    return chalk_multiply_out(a < 0 ? -a : a, (int)b) < 2 / DBL_EPSILON;
}

/* part: chalk_no_real_power */
/* Reports a power that is no real number. */
CHALK_FATAL static void chalk_no_real_power(double a, double b, chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("pow(");
    chalk_print_float(a);
    CHALK_SAY(", ");
    chalk_print_float(b);
    CHALK_SAY(") has no real value");
    chalk_end_error();
}

/* part: chalk_pow_float */
/* a to the power of b, checked. A maths library may be a little out even where the result is
 * exact, and multiplying is not. */
CHALK_MATHS double chalk_pow_float(double a, double b, chalk_place at) {
    if (b == 2) return a * a;
    if (a != a || b != b) return a + b;
    if ((a < 0 && chalk_floor(b) != b) || (a == 0 && b < 0)) chalk_no_real_power(a, b, at);
    return chalk_is_exact_power(a, b) ? chalk_multiply_out(a, (int)b) : pow(a, b);
}

/* part: chalk_sin */
/* The sine. MinGW's own is an instruction of the x87, which knows too little of pi: that of 180
 * degrees is wrong from its fifth digit. So this asks for that of Windows. */
#if defined(__MINGW64__) && defined(__x86_64__)
CHALK_WIN32(double) chalk_windows_sin(double) __asm__("sin");
CHALK_MATHS double chalk_sin(double a) { return chalk_windows_sin(a); }
#else
CHALK_MATHS double chalk_sin(double a) { return sin(a); }
#endif

/* part: chalk_cos */
/* The cosine. MinGW's own is as poor as its sine. */
#if defined(__MINGW64__) && defined(__x86_64__)
CHALK_WIN32(double) chalk_windows_cos(double) __asm__("cos");
CHALK_MATHS double chalk_cos(double a) { return chalk_windows_cos(a); }
#else
CHALK_MATHS double chalk_cos(double a) { return cos(a); }
#endif

/* part: chalk_tan */
/* The tangent. */
CHALK_MATHS double chalk_tan(double a) { return tan(a); }

/* part: chalk_atan2 */
/* The angle from the x axis to a point. */
CHALK_MATHS double chalk_atan2(double y, double x) { return atan2(y, x); }

/* part: chalk_exp */
/* e to the power of a. */
CHALK_MATHS double chalk_exp(double a) { return exp(a); }

/* part: chalk_log */
/* The natural logarithm, checked. */
CHALK_MATHS double chalk_log(double a, chalk_place at) {
    if (a <= 0) CHALK_REFUSE_FLOAT("log() takes a number above 0, not ", a, at);
    return log(a);
}
