/* Lines of input as they are typed at a terminal, where no operating system edits them for us.
 *
 *     keys:   4   2   x   DEL        CR      LF
 *     echo:   4   2   x   BS " " BS  CR LF           the line: "42"
 */

/* part: chalk_next_key */
/* The next byte that is typed, with Enter as one LF however it was sent, and without the escape
 * sequences of keys such as the arrows. */
static int chalk_next_key(chalk_place at) {
    const int escape = 0x1B;
    static int last;
    for (;;) {
        int before = last, key = last = chalk_port_read();
        if (chalk_has_lost_input) {
            chalk_write_byte('\n');
            chalk_fail(at, CHALK_TEXT("cannot read: the input came too fast, and some was lost"));
        }
        if (before == escape && (key == '[' || key == 'O')) {
            /* Digits and punctuation follow, and then one last character. */
            do last = chalk_port_read(); while (last >= ' ' && last < '@');
        } else if (before != '\r' || key != '\n') {
            return key == '\r' ? '\n' : key;
        }
    }
}

/* part: chalk_erase */
/* Takes the last character, with all its bytes, out of the line and off the screen. */
static void chalk_erase(chalk_string *line) {
    if (line->length == 0) return;
    do line->length--; while (line->length > 0 && (line->bytes[line->length] & 0xC0) == 0x80);
    CHALK_PRINT("\b \b");
}

/* part: chalk_next_line */
/* A line without its end, or NULL at the end of the input, which is Ctrl-D on an empty line. */
static chalk_string *chalk_next_line(chalk_place at) {
    const int control_d = 4, del = 0x7F;
    chalk_string *line = chalk_new_string(0, at);
    int key;
    while ((key = chalk_next_key(at)) >= 0 && key != '\n') {
        if (key == control_d && line->length == 0) break;
        if (key == '\b' || key == del) {
            chalk_erase(line);
        } else if (key >= ' ' || key == '\t') {
            line = chalk_lengthen(line, 1, at);
            line->bytes[line->length - 1] = (char)key;
            /* One column, so that it can be erased like any other character. */
            chalk_write_byte(key == '\t' ? ' ' : (char)key);
        }
    }
    if (key != '\n' && line->length == 0) {
        chalk_release_string(line);
        return NULL;
    }
    chalk_write_byte('\n');
    return line;
}
