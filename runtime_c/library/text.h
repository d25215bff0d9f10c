/* The built-in functions of text. They only look at their arguments, and give new strings. */

/* part: chalk_copy_piece */
/* Copies out some of the bytes of a string. */
static inline void chalk_copy_piece(char *to, const chalk_string *text, size_t start, size_t end) {
#ifdef CHALK_BARE_METAL
    while (start < end) *to++ = (char)chalk_byte(text, start++);
#else
    memcpy(to, text->bytes + start, end - start);
#endif
}

/* part: chalk_piece */
/* A new string with some of the bytes of one. */
static chalk_string *chalk_piece(const chalk_string *text, size_t start, size_t end,
                                 chalk_place at) {
    chalk_string *piece = chalk_new_string(end - start, at);
    chalk_copy_piece(piece->bytes, text, start, end);
    piece->length = end - start;
    return piece;
}

/* part: chalk_substring */
/* substring(text, from, to), checked. */
static inline chalk_string *chalk_substring(const chalk_string *text, int64_t from, int64_t to,
                                            chalk_place at) {
    chalk_require_range(CHALK_TEXT("substring"), from, to, text->length, true, at);
    return chalk_piece(text, (size_t)from, (size_t)to, at);
}

/* part: chalk_stands_at */
/* Whether a part stands at a position, after which there is room for it. */
static inline bool chalk_stands_at(const chalk_string *text, const chalk_string *part,
                                   size_t position) {
    for (size_t i = 0; i < part->length; i++) {
        if (chalk_byte(text, position + i) != chalk_byte(part, i)) return false;
    }
    return true;
}

/* part: chalk_starts_with */
/* Whether a text begins with a part. */
static bool chalk_starts_with(const chalk_string *text, const chalk_string *part) {
    return part->length <= text->length && chalk_stands_at(text, part, 0);
}

/* part: chalk_ends_with */
/* Whether a text ends with a part. */
static bool chalk_ends_with(const chalk_string *text, const chalk_string *part) {
    return part->length <= text->length && chalk_stands_at(text, part, text->length - part->length);
}

/* part: chalk_search_slowly */
/* Where a part first stands from `start` on, or -1, by trying every position. */
static int32_t chalk_search_slowly(const chalk_string *text, const chalk_string *part,
                                   size_t start) {
    for (; part->length <= text->length - start; start++) {
        if (chalk_stands_at(text, part, start)) return (int32_t)start;
    }
    return -1;
}

#ifdef CHALK_BARE_METAL
/* part: chalk_search */
/* On a chip texts are short. */
#define chalk_search chalk_search_slowly
#else
/* part: chalk_search_long */
/* The same by way of the C library, which is many times faster, but takes a NUL for the end of a
 * string. Every string has room for one after its bytes, and a literal has it already. */
static int32_t chalk_search_long(const chalk_string *text, const chalk_string *part, size_t start) {
    const char *next = text->bytes + start, *end = text->bytes + text->length, *found = NULL;
    if (memchr(part->bytes, '\0', part->length)) return chalk_search_slowly(text, part, start);
    if (text->capacity != 0) text->bytes[text->length] = '\0';
    if (part->capacity != 0) part->bytes[part->length] = '\0';
    while (next <= end && (found = strstr(next, part->bytes)) == NULL) next += strlen(next) + 1;
    return found == NULL ? -1 : (int32_t)(found - text->bytes);
}

/* part: chalk_search */
/* Where a part first stands from `start` on, or -1. */
static inline int32_t chalk_search(const chalk_string *text, const chalk_string *part,
                                   size_t start) {
    const void *found;
    if (part->length != 1) return chalk_search_long(text, part, start);
    found = memchr(text->bytes + start, part->bytes[0], text->length - start);
    return found == NULL ? -1 : (int32_t)((const char *)found - text->bytes);
}
#endif

/* part: chalk_find */
/* Where a part first stands in a text, or -1. */
static inline int32_t chalk_find(const chalk_string *text, const chalk_string *part) {
    return chalk_search(text, part, 0);
}

/* part: chalk_contains */
/* Whether a part stands in a text. */
static inline bool chalk_contains(const chalk_string *text, const chalk_string *part) {
    return chalk_search(text, part, 0) >= 0;
}

/* part: chalk_is_digit */
/* Whether a text is one or more digits. */
static inline bool chalk_is_digit(const chalk_string *text) {
    for (size_t i = 0; i < text->length; i++) {
        if (chalk_byte(text, i) < '0' || chalk_byte(text, i) > '9') return false;
    }
    return text->length > 0;
}

/* part: chalk_is_letter */
/* Whether a text is one or more letters of ASCII. */
static inline bool chalk_is_letter(const chalk_string *text) {
    for (size_t i = 0; i < text->length; i++) {
        int32_t byte = chalk_byte(text, i);
        if ((byte < 'A' || byte > 'Z') && (byte < 'a' || byte > 'z')) return false;
    }
    return text->length > 0;
}

/* part: chalk_replace */
/* A text with every `old`, from the left, changed to `with`. */
static chalk_string *chalk_replace(const chalk_string *text, const chalk_string *old,
                                   const chalk_string *with, chalk_place at) {
    size_t start = 0;
    chalk_string *result;
    if (old->length == 0) chalk_fail(at, CHALK_TEXT("replace() cannot look for an empty string"));
    result = chalk_new_string(text->length, at);
    for (;;) {
        int32_t found = chalk_search(text, old, start);
        size_t end = found < 0 ? text->length : (size_t)found, before = result->length;
        char *out;
        result = chalk_lengthen(result, end - start + (found < 0 ? 0 : with->length), at);
        out = result->bytes + before;
        chalk_copy_piece(out, text, start, end);
        if (found < 0) return result;
        chalk_copy_string(out + (end - start), with);
        start = end + old->length;
    }
}

/* part: chalk_repeat */
/* A text, so many times over. */
static chalk_string *chalk_repeat(const chalk_string *text, int64_t count, chalk_place at) {
    chalk_string *result;
    if (count < 0) CHALK_REFUSE("repeat() takes a count of 0 or more, not ", count, at);
    if (text->length == 0) count = 0;
    else if (count > (int64_t)(CHALK_LONGEST / text->length)) chalk_out_of_memory(at);
    result = chalk_new_string((size_t)count * text->length, at);
    while (count-- > 0) result = chalk_append(result, text, at);
    return result;
}

/* part: chalk_change_case */
/* A text in which the 26 letters from `from` on have become those from `to` on. */
static inline chalk_string *chalk_change_case(const chalk_string *text, char from, char to,
                                              chalk_place at) {
    chalk_string *result = chalk_piece(text, 0, text->length, at);
    for (char *byte = result->bytes, *end = byte + result->length; byte < end; byte++) {
        *byte = (char)(*byte >= from && *byte < from + 26 ? *byte - from + to : *byte);
    }
    return result;
}

/* part: chalk_upper */
/* A text in capital letters. */
static chalk_string *chalk_upper(const chalk_string *text, chalk_place at) {
    return chalk_change_case(text, 'a', 'A', at);
}

/* part: chalk_lower */
/* A text in small letters. */
static chalk_string *chalk_lower(const chalk_string *text, chalk_place at) {
    return chalk_change_case(text, 'A', 'a', at);
}

/* part: chalk_trim */
/* A text without white space at either end. */
static chalk_string *chalk_trim(const chalk_string *text, chalk_place at) {
    chalk_scanner inner = chalk_scan_within_spaces(text);
    return chalk_piece(text, inner.next, inner.end, at);
}

/* part: chalk_pad */
/* A text with spaces on one side, to make a width. Bytes that continue a character of UTF-8 take
 * no column. */
static chalk_string *chalk_pad(const chalk_string *text, int64_t width, bool is_left,
                               chalk_place at) {
    size_t characters = 0, spaces;
    chalk_string *result;
    for (size_t i = 0; i < text->length; i++) characters += (chalk_byte(text, i) & 0xC0) != 0x80;
    width -= (int64_t)characters;
    if (width > (int64_t)(CHALK_LONGEST - text->length)) chalk_out_of_memory(at);
    spaces = width > 0 ? (size_t)width : 0;
    result = chalk_new_string(text->length + spaces, at);
    result->length = text->length + spaces;
    for (size_t i = 0; i < result->length; i++) result->bytes[i] = ' ';
    chalk_copy_string(result->bytes + (is_left ? spaces : 0), text);
    return result;
}

/* part: chalk_pad_left */
/* pad_left(text, width), checked. */
static chalk_string *chalk_pad_left(const chalk_string *text, int64_t width, chalk_place at) {
    if (width < 0) CHALK_REFUSE("pad_left() takes a width of 0 or more, not ", width, at);
    return chalk_pad(text, width, true, at);
}

/* part: chalk_pad_right */
/* pad_right(text, width), checked. */
static chalk_string *chalk_pad_right(const chalk_string *text, int64_t width, chalk_place at) {
    if (width < 0) CHALK_REFUSE("pad_right() takes a width of 0 or more, not ", width, at);
    return chalk_pad(text, width, false, at);
}

/* part: chalk_ord */
/* The code of a text of one byte, checked. */
static inline int32_t chalk_ord(const chalk_string *text, chalk_place at) {
    if (text->length != 1) {
        const char *words = CHALK_TEXT("ord() takes a string of one byte, not ");
        chalk_bad_text(words, text, CHALK_TEXT(""), at);
    }
    return chalk_byte(text, 0);
}

/* part: chalk_chr */
/* The text of one byte that has a code, checked. It lasts like a literal. */
static inline chalk_string *chalk_chr(int64_t code, chalk_place at) {
    if (code < 0 || code > 255) CHALK_REFUSE("chr() takes a code from 0 to 255, not ", code, at);
    return chalk_letter((int32_t)code, at);
}
