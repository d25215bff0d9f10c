/* Lines of input from a stream of bytes. */

/* part: chalk_is_past_first_line */
/* Only the first line can start with a byte-order mark. */
static bool chalk_is_past_first_line;

/* part: chalk_skip_byte_order_mark */
/* Some editors start a file with three bytes that are no part of its first line. PowerShell starts
 * one with the two that say UTF-16, of which every letter would be misread. */
static void chalk_skip_byte_order_mark(chalk_string *line, chalk_place at) {
    if (chalk_is_past_first_line) return;
    chalk_is_past_first_line = true;
#ifdef CHALK_READS_FILES
    if (line->length >= 2 && ((chalk_byte(line, 0) == 0xFF && chalk_byte(line, 1) == 0xFE) ||
                              (chalk_byte(line, 0) == 0xFE && chalk_byte(line, 1) == 0xFF))) {
        chalk_fail(at, CHALK_TEXT("cannot read: the input is UTF-16; save it as UTF-8"));
    }
#else
    (void)at;
#endif
    if (line->length >= 3 &&
        chalk_byte(line, 0) == 0xEF && chalk_byte(line, 1) == 0xBB && chalk_byte(line, 2) == 0xBF) {
        line->bytes += 3;
        line->length -= 3;
    }
}

#ifdef CHALK_BUFFERS_INPUT
/* part: chalk_await_input */
/* Shows what has been printed, and then waits for some input. Gives how many bytes came. */
static size_t chalk_await_input(char *bytes, size_t room);

/* part: chalk_whole_line */
/* The bytes up to and with the next LF, or else to the end of the input. They come by way of a
 * buffer, and the output can wait for as long as that has some. */
static chalk_string *chalk_whole_line(chalk_place at) {
    static char buffer[16384];
    static size_t next, count;
    chalk_string *line = NULL;
    const char *end;
    do {
        size_t length;
        if (next == count) {
            count = chalk_await_input(buffer, sizeof buffer);
            next = 0;
        }
        end = (const char *)memchr(buffer + next, '\n', count - next);
        length = (end == NULL ? count : (size_t)(end + 1 - buffer)) - next;
        if (line == NULL) line = chalk_new_string(length, at);
        line = chalk_append_bytes(line, buffer + next, length, at);
        next += length;
    } while (end == NULL && count > 0);
    return line;
}
#else
/* part: chalk_whole_line */
/* The bytes up to and with the next LF, or else to the end of the input. */
static chalk_string *chalk_whole_line(chalk_place at) {
    chalk_string *line = chalk_new_string(0, at);
    chalk_flush();
    for (int next = 0; next != '\n' && (next = chalk_port_read()) >= 0;) {
        line = chalk_lengthen(line, 1, at);
        line->bytes[line->length - 1] = (char)next;
    }
    return line;
}
#endif

/* part: chalk_next_line */
/* A line without its LF or CRLF, or NULL at the end of the input. */
static chalk_string *chalk_next_line(chalk_place at) {
    chalk_string *line = chalk_whole_line(at);
    chalk_skip_byte_order_mark(line, at);
    if (line->length == 0) {
        chalk_release_string(line);
        return NULL;
    }
    if (line->bytes[line->length - 1] == '\n') {
        line->length -= line->length > 1 && line->bytes[line->length - 2] == '\r' ? 2 : 1;
    }
    return line;
}
