/* Lines of input from a stream of bytes. */

/* part: chalk_skip_byte_order_mark */
/* Some editors start a file with these three bytes, which are no part of its first line. */
static void chalk_skip_byte_order_mark(chalk_string *line) {
    static bool is_past_start;
    if (!is_past_start && line->length >= 3 &&
        chalk_byte(line, 0) == 0xEF && chalk_byte(line, 1) == 0xBB && chalk_byte(line, 2) == 0xBF) {
        line->bytes += 3;
        line->length -= 3;
    }
    is_past_start = true;
}

/* part: chalk_next_line */
/* A line without its LF or CRLF, or NULL at the end of the input. */
static chalk_string *chalk_next_line(chalk_place at) {
    chalk_string *line;
    int next;
    chalk_flush();
    next = chalk_port_read();
    if (next < 0) return NULL;
    for (line = chalk_new_string(0, at); next >= 0 && next != '\n'; next = chalk_port_read()) {
        line = chalk_lengthen(line, 1, at);
        line->bytes[line->length - 1] = (char)next;
    }
    if (next == '\n' && line->length > 0 && line->bytes[line->length - 1] == '\r') line->length--;
    chalk_skip_byte_order_mark(line);
    if (next >= 0 || line->length > 0) return line;
    chalk_release_string(line);
    return NULL;
}
