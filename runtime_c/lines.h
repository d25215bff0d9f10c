/* Lines of input from a stream of bytes. */

/* part: chalk_is_past_first_line */
/* Only the first line can start with a byte-order mark. */
static bool chalk_is_past_first_line;

/* part: chalk_skip_byte_order_mark */
/* Some editors start a file with these three bytes, which are no part of its first line. */
static void chalk_skip_byte_order_mark(chalk_string *line) {
    if (!chalk_is_past_first_line && line->length >= 3 &&
        chalk_byte(line, 0) == 0xEF && chalk_byte(line, 1) == 0xBB && chalk_byte(line, 2) == 0xBF) {
        line->bytes += 3;
        line->length -= 3;
    }
    chalk_is_past_first_line = true;
}

/* part: chalk_append_input */
/* Adds a byte to a line. */
static inline chalk_string *chalk_append_input(chalk_string *line, int byte, chalk_place at) {
    line = chalk_lengthen(line, 1, at);
    line->bytes[line->length - 1] = (char)byte;
    return line;
}

#ifdef CHALK_READS_FILES
/* part: chalk_encoding */
/* Input is bytes, unless it starts with the mark of UTF-16, as PowerShell's files do. */
static enum { CHALK_BYTES, CHALK_LITTLE_ENDIAN, CHALK_BIG_ENDIAN } chalk_encoding;

/* part: chalk_next_unit */
/* The next byte of input, or its next two in UTF-16, or -1 at the end. */
static int32_t chalk_next_unit(void) {
    int32_t first = chalk_port_read(), second;
    if (chalk_encoding == CHALK_BYTES || first < 0) return first;
    second = chalk_port_read();
    if (second < 0) return 0xFFFD;
    return chalk_encoding == CHALK_BIG_ENDIAN ? first << 8 | second : second << 8 | first;
}

/* part: chalk_append_utf16 */
/* Adds a unit of UTF-16 to a line, as UTF-8. Half of a surrogate pair goes in as U+FFFD, whose
 * three bytes are taken back if the other half follows. */
CHALK_SELDOM static chalk_string *chalk_append_utf16(chalk_string *line, int32_t code,
                                                     chalk_place at) {
    static const unsigned char first_marks[] = {0, 0xC0, 0xE0, 0xF0};
    static int32_t last_unit;
    int32_t before = line->length > 0 ? last_unit : 0;
    int more;
    last_unit = code;
    if ((before & 0xFC00) == 0xD800 && (code & 0xFC00) == 0xDC00) {
        line->length -= 3;
        code = 0x10000 + ((before & 0x3FF) << 10) + (code & 0x3FF);
    } else if ((code & 0xF800) == 0xD800) {
        code = 0xFFFD;
    }
    if (code < 0x80) return chalk_append_input(line, (int)code, at);
    /* The first byte says how many more there are, and each of those carries six bits. */
    more = 1 + (code >= 0x800) + (code >= 0x10000);
    line = chalk_append_input(line, first_marks[more] | (int)(code >> (6 * more)), at);
    while (more-- > 0) line = chalk_append_input(line, 0x80 | (int)(code >> (6 * more) & 0x3F), at);
    return line;
}

/* part: chalk_append_unit */
/* Adds a unit to a line, unless it completes the mark of UTF-16. */
static chalk_string *chalk_append_unit(chalk_string *line, int32_t unit, chalk_place at) {
    if (chalk_encoding != CHALK_BYTES) return chalk_append_utf16(line, unit, at);
    if (unit >= 0xFE && !chalk_is_past_first_line && line->length == 1 &&
        chalk_byte(line, 0) == (unit == 0xFE ? 0xFF : 0xFE)) {
        chalk_encoding = unit == 0xFE ? CHALK_LITTLE_ENDIAN : CHALK_BIG_ENDIAN;
        line->length = 0;
        return line;
    }
    return chalk_append_input(line, (int)unit, at);
}
#else
/* part: chalk_next_unit chalk_append_unit */
/* A chip's input comes from no file, and is always taken byte by byte. */
#define chalk_next_unit chalk_port_read
#define chalk_append_unit chalk_append_input
#endif

/* part: chalk_next_line */
/* A line without its LF or CRLF, or NULL at the end of the input. */
static chalk_string *chalk_next_line(chalk_place at) {
    chalk_string *line;
    int32_t next;
    chalk_flush();
    next = chalk_next_unit();
    if (next < 0) return NULL;
    for (line = chalk_new_string(0, at); next >= 0 && next != '\n'; next = chalk_next_unit()) {
        line = chalk_append_unit(line, next, at);
    }
    if (next == '\n' && line->length > 0 && line->bytes[line->length - 1] == '\r') line->length--;
    chalk_skip_byte_order_mark(line);
    if (next >= 0 || line->length > 0) return line;
    chalk_release_string(line);
    return NULL;
}
