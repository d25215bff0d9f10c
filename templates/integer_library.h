{%- let int = format!("int{bits}_t", bits = self.bits) -%}
/* The built-in functions of integers of one width. */

/* part: chalk_scan_i{{ bits }} */
/* Reads an integer with an optional sign. Whether that was all there was, and fits. */
static bool chalk_scan_i{{ bits }}(chalk_scanner scanner, {{ int }} *value) {
    bool is_negative = chalk_scan_sign(&scanner), fits = scanner.next < scanner.end;
    u{{ int }} size = 0;
    for (int digit; fits && (digit = chalk_scan_digit(&scanner)) >= 0;) {
        fits = size <= INT{{ bits }}_MAX / 10;
        size = size * 10 + (u{{ int }})digit;
    }
    *value = chalk_wrap_i{{ bits }}(is_negative ? 0 - size : size);
    return fits && scanner.next == scanner.end && size <= (u{{ int }})INT{{ bits }}_MAX + is_negative;
}

/* part: chalk_parse_i{{ bits }} */
/* int(text), checked. */
static {{ int }} chalk_parse_i{{ bits }}(const chalk_string *text, chalk_place at) {
    {{ int }} value;
    if (!chalk_scan_i{{ bits }}(chalk_scan_within_blanks(text), &value)) {
        chalk_bad_text(CHALK_TEXT("cannot turn "), text, CHALK_TEXT(" into a {{ bits }}-bit int"), at);
    }
    return value;
}

/* part: chalk_is_number_i{{ bits }} */
/* Whether a text spells an integer. */
static bool chalk_is_number_i{{ bits }}(const chalk_string *text) {
    {{ int }} value;
    return chalk_scan_i{{ bits }}(chalk_scan_within_spaces(text), &value);
}

/* part: chalk_number_i{{ bits }} */
/* The integer that a text spells, checked. */
static {{ int }} chalk_number_i{{ bits }}(const chalk_string *text, chalk_place at) {
    {{ int }} value;
    if (!chalk_scan_i{{ bits }}(chalk_scan_within_spaces(text), &value)) {
        const char *wanted = CHALK_TEXT(" into a {{ bits }}-bit integer");
        chalk_bad_text(CHALK_TEXT("number() cannot turn "), text, wanted, at);
    }
    return value;
}

/* part: chalk_read_number_i{{ bits }} */
/* Reads a word that spells an integer. */
static {{ int }} chalk_read_number_i{{ bits }}(chalk_place at) {
    chalk_scanner word = chalk_next_word(CHALK_TEXT("read_number"), at);
    {{ int }} value;
    if (!chalk_scan_i{{ bits }}(word, &value)) {
        chalk_bad_word(word, CHALK_TEXT(" into a {{ bits }}-bit integer"), at);
    }
    chalk_take_word(word);
    return value;
}

/* part: chalk_unchecked_abs_i{{ bits }} */
/* An integer without its sign, where it is known not to be the least. */
static inline {{ int }} chalk_unchecked_abs_i{{ bits }}({{ int }} a) {
    return a < 0 ? -a : a;
}

/* part: chalk_abs_i{{ bits }} */
/* An integer without its sign, checked for overflow. */
static inline {{ int }} chalk_abs_i{{ bits }}({{ int }} a, chalk_place at) {
    if (a == INT{{ bits }}_MIN) {
        chalk_begin_error(at);
        CHALK_SAY("integer overflow: abs(");
        chalk_print_i{{ bits }}(a);
        CHALK_SAY(") does not fit in {{ bits }} bits");
        chalk_end_error();
    }
    return a < 0 ? -a : a;
}

/* part: chalk_wrapping_abs_i{{ bits }} */
/* An integer without its sign, wrapping round. */
static inline {{ int }} chalk_wrapping_abs_i{{ bits }}({{ int }} a) {
    return a < 0 ? chalk_wrapping_negate_i{{ bits }}(a) : a;
}

/* part: chalk_min_i{{ bits }} */
/* The smaller of two integers. */
static inline {{ int }} chalk_min_i{{ bits }}({{ int }} a, {{ int }} b) {
    return b < a ? b : a;
}

/* part: chalk_max_i{{ bits }} */
/* The larger of two integers. */
static inline {{ int }} chalk_max_i{{ bits }}({{ int }} a, {{ int }} b) {
    return b > a ? b : a;
}

/* part: chalk_mod_i{{ bits }} */
/* The remainder with the sign of b, checked. */
static inline {{ int }} chalk_mod_i{{ bits }}({{ int }} a, {{ int }} b, chalk_place at) {
    if (b == 0) chalk_fail(at, CHALK_TEXT("mod() cannot divide by 0"));
    return chalk_floor_remainder_i{{ bits }}(a, b, at);
}

/* part: chalk_scale_i{{ bits }} */
/* Multiplies a number by a factor, wrapping round. Whether it did not have to. */
static inline bool chalk_scale_i{{ bits }}({{ int }} *number, {{ int }} factor) {
    {{ int }} before = *number;
    *number = chalk_wrapping_multiply_i{{ bits }}(before, factor);
#if CHALK_MULTIPLY_BUILTIN
    return !__builtin_mul_overflow(before, factor, &before);
#else
    return factor == -1 ? before != INT{{ bits }}_MIN : factor == 0 || *number / factor == before;
#endif
}

/* part: chalk_raise_i{{ bits }} */
/* Finds a power by repeated squaring, wrapping round: 3^13 is 3 * 3^4 * 3^8, since 13 is 1101 in
 * binary. Whether it did not have to wrap. */
static inline bool chalk_raise_i{{ bits }}({{ int }} base, {{ int }} exponent, {{ int }} *power, chalk_place at) {
    bool fits = true;
    if (exponent < 0) CHALK_REFUSE("pow() takes an exponent of 0 or more, not ", exponent, at);
    for (*power = 1; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) fits &= chalk_scale_i{{ bits }}(power, base);
        if (exponent > 1) fits &= chalk_scale_i{{ bits }}(&base, base);
    }
    return fits;
}

/* part: chalk_pow_i{{ bits }} */
/* a to the power of b, checked. */
static inline {{ int }} chalk_pow_i{{ bits }}({{ int }} a, {{ int }} b, chalk_place at) {
    {{ int }} power;
    if (!chalk_raise_i{{ bits }}(a, b, &power, at)) {
        chalk_begin_error(at);
        CHALK_SAY("integer overflow: pow(");
        chalk_print_i{{ bits }}(a);
        CHALK_SAY(", ");
        chalk_print_i{{ bits }}(b);
        CHALK_SAY(") does not fit in {{ bits }} bits");
        chalk_end_error();
    }
    return power;
}

/* part: chalk_wrapping_pow_i{{ bits }} */
/* a to the power of b, wrapping round. */
static inline {{ int }} chalk_wrapping_pow_i{{ bits }}({{ int }} a, {{ int }} b, chalk_place at) {
    {{ int }} power;
    chalk_raise_i{{ bits }}(a, b, &power, at);
    return power;
}

/* part: chalk_sqrt_i{{ bits }} */
/* The square root, rounded down, and checked. From the highest bit down, each is kept unless it
 * would make the square too large. */
static inline {{ int }} chalk_sqrt_i{{ bits }}({{ int }} a, chalk_place at) {
    u{{ int }} root = 0, bit = 1;
    if (a < 0) CHALK_REFUSE("sqrt() takes a number of 0 or more, not ", a, at);
    for ({{ int }} rest = a; rest > 3; rest /= 4) bit *= 2;
    for (; bit > 0; bit /= 2) root += (root + bit) * (root + bit) <= (u{{ int }})a ? bit : 0;
    return ({{ int }})root;
}
