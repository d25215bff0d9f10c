/* Numbers from text, the same in every locale and C library. */

/* part: chalk_scanner */
/* The part of a string that is still to be read. */
typedef struct {
    const chalk_string *text;
    size_t next, end;
} chalk_scanner;

/* part: chalk_is_space */
/* Whether a byte is white space: a space, a tab, LF, VT, FF or CR. */
static inline bool chalk_is_space(int32_t byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* part: chalk_scan_within_spaces */
/* Starts to read a string, without the white space round it. */
static chalk_scanner chalk_scan_within_spaces(const chalk_string *text) {
    size_t next = 0, end = text->length;
    while (next < end && chalk_is_space(chalk_byte(text, next))) next++;
    while (next < end && chalk_is_space(chalk_byte(text, end - 1))) end--;
    chalk_scanner scanner = {text, next, end};
    return scanner;
}

/* part: chalk_scan_within_blanks */
/* Starts to read a string, without the spaces and tabs round it. */
static chalk_scanner chalk_scan_within_blanks(const chalk_string *text) {
    size_t next = 0, end = text->length;
    while (next < end && (chalk_byte(text, next) == ' ' || chalk_byte(text, next) == '\t')) next++;
    while (next < end && (chalk_byte(text, end - 1) == ' ' || chalk_byte(text, end - 1) == '\t')) {
        end--;
    }
    chalk_scanner scanner = {text, next, end};
    return scanner;
}

/* part: chalk_scan_byte */
/* Takes the next byte if it is the wanted one. */
static bool chalk_scan_byte(chalk_scanner *scanner, char wanted) {
    bool found = scanner->next < scanner->end &&
                 chalk_byte(scanner->text, scanner->next) == (unsigned char)wanted;
    scanner->next += found;
    return found;
}

/* part: chalk_scan_sign */
/* Takes a sign. Whether a minus sign was there. */
static bool chalk_scan_sign(chalk_scanner *scanner) {
    return !chalk_scan_byte(scanner, '+') && chalk_scan_byte(scanner, '-');
}

/* part: chalk_scan_digit */
/* The value of the next digit, or -1. */
static int chalk_scan_digit(chalk_scanner *scanner) {
    int digit = scanner->next < scanner->end ? chalk_byte(scanner->text, scanner->next) - '0' : -1;
    if (digit < 0 || digit > 9) return -1;
    scanner->next++;
    return digit;
}

/* part: chalk_say_character */
/* Writes the character at a position into a message, and gives the position after it. A control
 * character shows as a space, and bytes that are no UTF-8 as U+FFFD. */
CHALK_SELDOM static size_t chalk_say_character(const chalk_string *text, size_t start, size_t end) {
    uint8_t first = (uint8_t)chalk_byte(text, start);
    uint8_t length = first < 0x80 ? 1 : first < 0xC2 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    /* The second byte rules out needlessly long forms, surrogates, and what is past U+10FFFF. */
    uint8_t low = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
    uint8_t high = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : first > 0xF4 ? 0 : 0xBF;
    size_t next = start + 1;
    for (; next < start + length && next < end; next++, low = 0x80, high = 0xBF) {
        if (chalk_byte(text, next) < low || chalk_byte(text, next) > high) break;
    }
    if (next != start + length) CHALK_SAY("\357\277\275");
    else if (first < ' ' || first == 0x7F) chalk_write_byte(' ');
    else if (first == 0xC2 && chalk_byte(text, start + 1) < 0xA0) chalk_write_byte(' ');
    else while (start < next) chalk_write_byte((char)chalk_byte(text, start++));
    return next;
}

/* part: chalk_say_quoted */
/* Writes a text into a message, in quotes. Shows at most 40 bytes, cut between characters. */
CHALK_SELDOM static void chalk_say_quoted(const chalk_string *text) {
    size_t end = text->length < 40 ? text->length : 40;
    while (end > 0 && end < text->length && (chalk_byte(text, end) & 0xC0) == 0x80) end--;
    chalk_write_byte('"');
    for (size_t i = 0; i < end;) i = chalk_say_character(text, i, end);
    if (end < text->length) CHALK_SAY("...");
    chalk_write_byte('"');
}

/* part: chalk_bad_text */
/* Reports text that is not what was wanted. */
CHALK_FATAL static void chalk_bad_text(const char *before, const chalk_string *text,
                                       const char *after, chalk_place at) {
    chalk_begin_error(at);
    chalk_say(before);
    chalk_say_quoted(text);
    chalk_say(after);
    chalk_end_error();
}

/* part: chalk_numeral */
/* The number 0.digits * 10^point. The first digit is not zero. */
typedef struct {
    unsigned char digits[CHALK_MOST_DIGITS + 1];
    int count;
    int32_t point;
    bool has_more;
} chalk_numeral;

/* part: chalk_add_digit */
/* Puts one more digit at the end of a numeral. Digits past the most that can matter count only by
 * not being zero. */
static void chalk_add_digit(chalk_numeral *number, int digit) {
    if (number->count == 0 && digit == 0) {
        number->point--;
    } else if (number->count < CHALK_MOST_DIGITS) {
        number->digits[number->count++] = (unsigned char)digit;
    } else if (digit != 0) {
        number->has_more = true;
    }
}

/* part: chalk_halve */
/* Divides a numeral by two, exactly. */
CHALK_NOW_AND_THEN static void chalk_halve(chalk_numeral *number) {
    int count = number->count, carry = 0;
    number->count = 0;
    for (int i = 0; i < count || carry != 0; i++, carry %= 2) {
        carry = carry * 10 + (i < count ? number->digits[i] : 0);
        chalk_add_digit(number, carry / 2);
    }
}

/* part: chalk_double */
/* Multiplies a numeral by two, exactly. */
CHALK_NOW_AND_THEN static void chalk_double(chalk_numeral *number) {
    int grows = number->digits[0] >= 5, carry = 0;
    for (int i = number->count - 1; i >= 0; i--, carry /= 10) {
        carry += number->digits[i] * 2;
        number->digits[i + grows] = (unsigned char)(carry % 10);
    }
    if (grows) number->digits[0] = 1;
    number->point += grows;
    number->count += grows;
    if (number->count > CHALK_MOST_DIGITS && number->digits[--number->count] != 0) {
        number->has_more = true;
    }
}

/* part: chalk_nearest_float */
/* The float that is nearest to a numeral. Scales by powers of two, in exact decimal, until the
 * whole part is the mantissa. Ties go to even. */
CHALK_NOW_AND_THEN static double chalk_nearest_float(chalk_numeral *number) {
    chalk_float_bits mantissa = 0;
    int power = 0, next;
    double value;
    if (number->count == 0 || number->point < DBL_MIN_10_EXP - 30) return 0;
    if (number->point > DBL_MAX_10_EXP + 1) return CHALK_INFINITY;
    /* Bring it to between a half and one, or as near as the least exponent allows. */
    for (; number->point > 0; power++) chalk_halve(number);
    for (; (number->point < 0 || number->digits[0] < 5) && power > DBL_MIN_EXP; power--) {
        chalk_double(number);
    }
    /* Move a mantissa's worth of bits in front of the point, and read them off. */
    for (int bit = 0; bit < DBL_MANT_DIG; bit++, power--) chalk_double(number);
    for (int i = 0; i < number->point; i++) {
        mantissa = mantissa * 10 + (i < number->count ? number->digits[i] : 0);
    }
    /* What is left after the point decides the rounding. */
    next = number->point >= 0 && number->point < number->count ? number->digits[number->point] : 0;
    for (int32_t i = number->point + 1; next == 5 && i < number->count; i++) {
        number->has_more |= number->digits[i] != 0;
    }
    if (next > 5 || (next == 5 && (number->has_more || mantissa % 2 == 1))) mantissa++;
    value = (double)mantissa;
    for (; power > 0; power--) value *= 2;
    for (; power < 0; power++) value /= 2;
    return value;
}

/* part: chalk_numeral_value */
/* A numeral as a float. With few digits, one correctly rounded product or quotient of two exact
 * floats is the answer. */
static double chalk_numeral_value(chalk_numeral *number) {
    int32_t decimals = number->count - number->point, zeros = decimals < 0 ? -decimals : decimals;
    chalk_float_bits whole = 0;
    double scale = 1;
    if (number->count > CHALK_FLOAT_DIGITS || zeros > CHALK_FLOAT_DIGITS) {
        return chalk_nearest_float(number);
    }
    for (int i = 0; i < number->count; i++) whole = whole * 10 + number->digits[i];
    while (zeros-- > 0) scale *= 10;
    return decimals > 0 ? (double)whole / scale : (double)whole * scale;
}

/* part: chalk_scan_exponent */
/* Reads what follows an E, and moves the point. Whether there was a digit. */
static bool chalk_scan_exponent(chalk_scanner *scanner, chalk_numeral *number) {
    bool is_negative = chalk_scan_sign(scanner), has_digit = false;
    int32_t exponent = 0;
    for (int digit; (digit = chalk_scan_digit(scanner)) >= 0; has_digit = true) {
        if (exponent < 100000) exponent = exponent * 10 + digit; /* That is past any float. */
    }
    number->point += is_negative ? -exponent : exponent;
    return has_digit;
}

/* part: chalk_scan_float */
/* Reads a float, such as -2.5 or 6.67e-11. Whether that was all there was, and is finite. */
static bool chalk_scan_float(chalk_scanner scanner, double *value) {
    bool may_have_exponent = scanner.end - scanner.next <= 10000;
    bool is_negative = chalk_scan_sign(&scanner), has_digit = false;
    chalk_numeral number;
    int digit;
    number.count = 0;
    number.point = 0;
    number.has_more = false;
    for (; (digit = chalk_scan_digit(&scanner)) >= 0; has_digit = true, number.point++) {
        chalk_add_digit(&number, digit);
    }
    if (chalk_scan_byte(&scanner, '.')) {
        for (; (digit = chalk_scan_digit(&scanner)) >= 0; has_digit = true) {
            chalk_add_digit(&number, digit);
        }
    }
    if (may_have_exponent && (chalk_scan_byte(&scanner, 'e') || chalk_scan_byte(&scanner, 'E'))) {
        has_digit &= chalk_scan_exponent(&scanner, &number);
    }
    if (!has_digit || scanner.next < scanner.end) return false;
    *value = is_negative ? -chalk_numeral_value(&number) : chalk_numeral_value(&number);
    return *value - *value == 0;
}

/* part: chalk_parse_float */
/* The float on a line that has been read, checked. */
static double chalk_parse_float(const chalk_string *text, chalk_place at) {
    double value = 0;
    if (!chalk_scan_float(chalk_scan_within_spaces(text), &value)) {
        chalk_bad_text(CHALK_TEXT("expected a number, but read "), text, CHALK_TEXT(""), at);
    }
    return value;
}

/* part: chalk_is_word */
/* Whether a string is just this word, with or without spaces round it. */
static bool chalk_is_word(const chalk_string *text, const char *word) {
    chalk_scanner scanner = chalk_scan_within_blanks(text);
    while (chalk_text_byte(word) != '\0' && chalk_scan_byte(&scanner, chalk_text_byte(word))) {
        word++;
    }
    return chalk_text_byte(word) == '\0' && scanner.next == scanner.end;
}

/* part: chalk_parse_bool */
/* The boolean that a string spells, checked. */
static bool chalk_parse_bool(const chalk_string *text, chalk_place at) {
    bool is_true = chalk_is_word(text, CHALK_TEXT("true"));
    if (!is_true && !chalk_is_word(text, CHALK_TEXT("false"))) {
        chalk_bad_text(CHALK_TEXT("expected true or false, but read "), text, CHALK_TEXT(""), at);
    }
    return is_true;
}
