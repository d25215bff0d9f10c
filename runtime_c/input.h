/* What comes into a program: lines of standard input, and its arguments. */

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

/* part: chalk_read_string */
/* Reads a line, or stops the program if there is none. */
static chalk_string *chalk_read_string(chalk_place at) {
    chalk_string *line = chalk_next_line(at);
    if (line == NULL) chalk_fail(at, CHALK_TEXT("cannot read: the input has ended"));
    return line;
}

/* part: chalk_read_float */
/* Reads a line with a number on it. */
static double chalk_read_float(chalk_place at) {
    chalk_string *line = chalk_read_string(at);
    double value = chalk_parse_float(line, at);
    chalk_release_string(line);
    return value;
}

/* part: chalk_read_bool */
/* Reads a line that says true or false. */
static bool chalk_read_bool(chalk_place at) {
    chalk_string *line = chalk_read_string(at);
    bool value = chalk_parse_bool(line, at);
    chalk_release_string(line);
    return value;
}

/* part: chalk_read_value */
/* Reads a line, or gives null if there is none. */
static chalk_value chalk_read_value(chalk_place at) {
    chalk_string *line = chalk_next_line(at);
    return line != NULL ? chalk_of_string(line) : chalk_null();
}

/* part: chalk_argument_words */
/* The program's arguments, as C has them. Ends with a null pointer. */
static char **chalk_argument_words;

/* part: chalk_arguments */
/* The program's arguments, as a list of strings. */
static chalk_list *chalk_arguments(chalk_kind kind, chalk_place at) {
    chalk_list *list = chalk_new_list(kind, 0, NULL, at);
    for (char **word = chalk_argument_words; word != NULL && *word != NULL; word++) {
        chalk_push(chalk_of_list(list), chalk_of_string(chalk_string_from_c(*word, at)), at);
    }
    return list;
}
