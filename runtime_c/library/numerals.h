/* The built-in functions that turn text into floats, and back. integer_library.h has those for
 * integers. */

/* part: chalk_is_number_float */
/* Whether a text spells a float. */
static bool chalk_is_number_float(const chalk_string *text) {
    double value;
    return chalk_scan_float(chalk_scan_within_spaces(text), &value);
}

/* part: chalk_number_float */
/* The float that a text spells, checked. */
static double chalk_number_float(const chalk_string *text, chalk_place at) {
    double value = 0;
    if (!chalk_scan_float(chalk_scan_within_spaces(text), &value)) {
        chalk_bad_text(CHALK_TEXT("number() cannot turn "), text, CHALK_TEXT(" into a number"), at);
    }
    return value;
}

/* part: chalk_decimal_digit */
/* One digit of a large number, counting from 0 at its right end. Beyond either end all are 0. */
static int chalk_decimal_digit(const chalk_decimal *number, int position) {
    uint32_t part = position >= 0 && position / 9 < number->count ? number->parts[position / 9] : 0;
    for (int i = 0; i < position % 9; i++) part /= 10;
    return (int)(part % 10);
}

/* part: chalk_fixed */
/* A float with so many places. Every digit is computed, so the rounding is exact:
 *
 *     fixed(0.375, 2)     0.375 is 3 / 2^3, and so 3 * 5^3 = 375 with 3 decimals
 *                         the 5 is cut off, and is exactly a half; 7 is odd, so round up to 0.38 */
CHALK_NOW_AND_THEN static chalk_string *chalk_fixed(double value, int64_t places, chalk_place at) {
    chalk_decimal *number = &chalk_all_digits;
    double size = value < 0 ? -value : value;
    int power = 0, decimals, last, first, next;
    bool has_more = false, is_zero = true, carries;
    chalk_string *text;
    if (places < 0 || places > 20) {
        CHALK_REFUSE("fixed() takes from 0 to 20 places, not ", places, at);
    }
    if (value - value != 0) return CHALK_TO_TEXT(chalk_append_float, value, at);
    /* Find the whole number and the power of two that it is made of. */
    for (; size * DBL_EPSILON >= 2; power++) size /= 2;
    for (; (double)(chalk_float_bits)size != size; power--) size *= 2;
    chalk_decimal_set(number, (chalk_float_bits)size, power);
    decimals = power < 0 ? -power : 0;
    last = decimals - (int)places;
    for (int i = 0; i < last - 1; i++) has_more |= chalk_decimal_digit(number, i) != 0;
    next = chalk_decimal_digit(number, last - 1);
    carries = next > 5 || (next == 5 && (has_more || chalk_decimal_digit(number, last) % 2 == 1));
    /* The carry runs leftwards, so the text starts at the end of its block and grows in front. */
    first = number->count * 9 > decimals ? number->count * 9 : decimals;
    text = chalk_new_string((size_t)(first - last) + 3, at);
    text->bytes += text->capacity;
    while (first > decimals && chalk_decimal_digit(number, first) == 0) first--;
    for (int i = last; i <= first || carries; i++) {
        int digit = chalk_decimal_digit(number, i) + carries;
        carries = digit == 10;
        is_zero &= digit % 10 == 0;
        if (i == decimals && i > last) *--text->bytes = '.';
        *--text->bytes = (char)('0' + digit % 10);
    }
    if (value < 0 && !is_zero) *--text->bytes = '-';
    text->length = text->capacity - chalk_room_before(text);
    return text;
}
