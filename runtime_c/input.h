/* What comes into a program: lines of standard input, and its arguments. */

/* part: chalk_read_string */
/* Reads a line, or stops the program if there is none. */
static chalk_string *chalk_read_string(chalk_place at) {
    chalk_string *line = chalk_take_line(at);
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
    chalk_string *line = chalk_take_line(at);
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
        chalk_value text = chalk_of_string(chalk_string_from_c(*word, at));
        chalk_push_dynamic(chalk_of_list(list), text, at);
    }
    return list;
}

/* part: chalk_argument_count */
/* How many arguments the program has. They are counted only once. */
static int32_t chalk_argument_count(void) {
    static int32_t count;
    while (chalk_argument_words != NULL && chalk_argument_words[count] != NULL) count++;
    return count;
}

/* part: chalk_argument */
/* One of the program's arguments, checked. */
static chalk_string *chalk_argument(int64_t index, chalk_place at) {
    if (index < 0 || index >= chalk_argument_count()) {
        chalk_begin_error(at);
        CHALK_SAY("argument(");
        chalk_print_i64(index);
        CHALK_SAY(") is out of range: argument_count() is ");
        chalk_print_i32(chalk_argument_count());
        chalk_end_error();
    }
    return chalk_string_from_c(chalk_argument_words[index], at);
}
