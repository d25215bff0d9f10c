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

/* part: chalk_next_line */
/* A line without its LF or CRLF, or NULL at the end of the input. */
static chalk_string *chalk_next_line(chalk_place at) {
    chalk_string *line;
    int next;
#ifndef CHALK_OWNS_STREAMS
    chalk_flush();
#endif
    next = chalk_port_read();
    if (next < 0) return NULL;
    for (line = chalk_new_string(0, at); next >= 0 && next != '\n'; next = chalk_port_read()) {
        line = chalk_lengthen(line, 1, at);
        line->bytes[line->length - 1] = (char)next;
    }
    if (next == '\n' && line->length > 0 && line->bytes[line->length - 1] == '\r') line->length--;
    chalk_skip_byte_order_mark(line, at);
    if (next >= 0 || line->length > 0) return line;
    chalk_release_string(line);
    return NULL;
}
