/* Random numbers. What a seed gives is a stored format: src/vm/library/chance.rs has the same steps,
 * and neither may ever change. */

/* part: chalk_random_state chalk_is_seeded */
/* All that the next random numbers depend on. */
#ifdef CHALK_SEEDED
static uint64_t chalk_random_state = CHALK_SEED;
#else
static uint64_t chalk_random_state;
static bool chalk_is_seeded;
#endif

/* part: chalk_seed */
/* Makes the random numbers that follow depend only on this one. */
static void chalk_seed(int64_t seed) {
    chalk_random_state = (uint64_t)seed;
#ifndef CHALK_SEEDED
    chalk_is_seeded = true;
#endif
}

/* part: chalk_random_bits */
/* The generator SplitMix64, of Steele, Lea and Flood: a counter, whose bits are then well mixed. */
static inline uint64_t chalk_random_bits(void) {
    uint64_t bits;
#ifndef CHALK_SEEDED
    if (!CHALK_LIKELY(chalk_is_seeded)) chalk_seed(chalk_wrap_i64(chalk_port_seed()));
#endif
    bits = chalk_random_state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* part: chalk_random_up_to */
/* From 0 to `most`. A remainder alone would favour small numbers, so bits that lie in the last,
 * incomplete round of remainders are drawn again. */
static inline uint64_t chalk_random_up_to(uint64_t most) {
    for (;;) {
        uint64_t bits = chalk_random_bits(), rest = most == UINT64_MAX ? bits : bits % (most + 1);
        if (bits - rest <= UINT64_MAX - most) return rest;
    }
}

/* part: chalk_random_i64 */
/* random(low, high), checked. */
static inline int64_t chalk_random_i64(int64_t low, int64_t high, chalk_place at) {
    if (low > high) chalk_begin_range_error(CHALK_TEXT("random"), low, high, at);
    return chalk_wrap_i64((uint64_t)low + chalk_random_up_to((uint64_t)high - (uint64_t)low));
}

/* part: chalk_random_i32 */
/* random(low, high) for 32-bit integers, checked. */
static inline int32_t chalk_random_i32(int32_t low, int32_t high, chalk_place at) {
    return (int32_t)chalk_random_i64(low, high, at);
}

/* part: chalk_random_float */
/* random(low, high) for floats, checked. Past 2^53 not every whole number is a float. */
static inline double chalk_random_float(double low, double high, chalk_place at) {
    const double exact = 9007199254740992.0;
    double doubtful = chalk_is_whole(low, exact) ? high : low;
    if (!chalk_is_whole(doubtful, exact)) {
        CHALK_REFUSE_FLOAT("random() takes whole numbers from -2^53 to 2^53, not ", doubtful, at);
    }
    return (double)chalk_random_i64((int64_t)low, (int64_t)high, at);
}

/* part: chalk_random_fraction */
/* From 0 up to 1, with as many random bits as a float holds. */
#include <float.h>
static inline double chalk_random_fraction(void) {
    return (double)(int64_t)(chalk_random_bits() >> (64 - DBL_MANT_DIG)) * (DBL_EPSILON / 2);
}
