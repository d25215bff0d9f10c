/* The built-in functions that read. Input arrives by lines, so what has arrived and has not been
 * taken yet waits in a string, in which each line ends in one LF:
 *
 *     input               "12  7\r\n\r\nend"
 *     read_word()         "12", and "7\n" waits
 *     read_word()         "7", and nothing waits
 *     has_word()          true, and "\nend\n" waits
 *     read_line()         "", and "end\n" waits
 */

#ifdef CHALK_READS_AHEAD
/* part: chalk_ahead */
/* The lines that have been looked at, or NULL. */
static chalk_string *chalk_ahead;

/* part: chalk_taken chalk_searched */
/* How much of those lines the program has had, and how far after that there is known to be only
 * white space. */
static size_t chalk_taken, chalk_searched;

/* part: chalk_read_ahead */
/* Adds a line to those, unless the input has ended. */
static bool chalk_read_ahead(chalk_place at) {
    chalk_string *line = chalk_next_line(at);
    if (line == NULL) return false;
    line = chalk_append_bytes(line, "\n", 1, at);
    if (chalk_ahead == NULL) {
        chalk_ahead = line;
    } else {
        chalk_ahead = chalk_append(chalk_ahead, line, at);
        chalk_release_string(line);
    }
    return true;
}

/* part: chalk_take_up_to */
/* Lets go of what is ahead, up to a position. */
static void chalk_take_up_to(size_t end) {
    chalk_taken = end;
    if (end < chalk_ahead->length) return;
    chalk_set_string(&chalk_ahead, NULL);
    chalk_taken = chalk_searched = 0;
}

/* part: chalk_has_line */
/* Whether any input is left. */
static bool chalk_has_line(chalk_place at) {
    return chalk_ahead != NULL || chalk_read_ahead(at);
}

/* part: chalk_has_word */
/* Whether anything but white space is left. If so, it starts at chalk_searched. */
static bool chalk_has_word(chalk_place at) {
    if (chalk_searched < chalk_taken) chalk_searched = chalk_taken;
    for (;; chalk_searched++) {
        bool is_at_end = chalk_ahead == NULL || chalk_searched == chalk_ahead->length;
        if (is_at_end && !chalk_read_ahead(at)) return false;
        if (!chalk_is_space(chalk_ahead->bytes[chalk_searched])) return true;
    }
}

/* part: chalk_next_word */
/* Finds the next word, or stops the program if there is none. `name` is that of the function. */
static chalk_scanner chalk_next_word(const char *name, chalk_place at) {
    chalk_scanner word;
    if (!chalk_has_word(at)) {
        chalk_begin_error(at);
        chalk_say(name);
        CHALK_SAY("() found no word: the input has ended");
        chalk_end_error();
    }
    word.text = chalk_ahead;
    word.next = word.end = chalk_searched;
    while (!chalk_is_space(chalk_ahead->bytes[word.end])) word.end++;
    return word;
}

/* part: chalk_take_word */
/* Takes that word, with the blanks after it and a line end after those. */
static void chalk_take_word(chalk_scanner word) {
    const char *bytes = chalk_ahead->bytes;
    while (bytes[word.end] == ' ' || bytes[word.end] == '\t') word.end++;
    chalk_take_up_to(word.end + (bytes[word.end] == '\n'));
}

/* part: chalk_read_word */
/* Reads a word. */
static chalk_string *chalk_read_word(chalk_place at) {
    chalk_scanner word = chalk_next_word(CHALK_TEXT("read_word"), at);
    chalk_string *copy = chalk_piece(word.text, word.next, word.end, at);
    chalk_take_word(word);
    return copy;
}

/* part: chalk_bad_word */
/* Reports a word that is no number. It is taken, since a library may be called again. */
CHALK_FATAL static void chalk_bad_word(chalk_scanner word, const char *wanted, chalk_place at) {
    chalk_string *copy = chalk_piece(word.text, word.next, word.end, at);
    chalk_take_word(word);
    chalk_bad_text(CHALK_TEXT("read_number() cannot turn "), copy, wanted, at);
}

/* part: chalk_read_number_float */
/* Reads a word that spells a float. */
static double chalk_read_number_float(chalk_place at) {
    chalk_scanner word = chalk_next_word(CHALK_TEXT("read_number"), at);
    double value = 0;
    if (!chalk_scan_float(word, &value)) chalk_bad_word(word, CHALK_TEXT(" into a number"), at);
    chalk_take_word(word);
    return value;
}

/* part: chalk_take_line */
/* The rest of the line without its end, or NULL at the end of the input. */
static chalk_string *chalk_take_line(chalk_place at) {
    size_t end = chalk_taken;
    chalk_string *line;
    if (chalk_ahead == NULL) return chalk_next_line(at);
    while (chalk_ahead->bytes[end] != '\n') end++;
    line = chalk_piece(chalk_ahead, chalk_taken, end, at);
    chalk_take_up_to(end + 1);
    return line;
}
#else
/* part: chalk_take_line */
/* This program reads only whole lines, so none ever waits. */
#define chalk_take_line chalk_next_line
#endif

/* part: chalk_read_line */
/* Reads the rest of the line. */
static chalk_string *chalk_read_line(chalk_place at) {
    chalk_string *line = chalk_take_line(at);
    if (line == NULL) chalk_fail(at, CHALK_TEXT("read_line() found no line: the input has ended"));
    return line;
}
