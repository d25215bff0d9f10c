/* Integers of one width as strings. */

/* part: chalk_append_i{{ bits }} */
/* Appends an integer as text. Uses up `text`. */
static chalk_string *chalk_append_i{{ bits }}(chalk_string *text, int{{ bits }}_t value, chalk_place at) {
    chalk_digits_i{{ bits }} digits;
    char *start = chalk_format_i{{ bits }}(value, digits);
    return chalk_append_bytes(text, start, (size_t)(digits + sizeof digits - start), at);
}
