/* What the built-in functions say of arguments that they cannot take. */

/* part: chalk_refuse CHALK_REFUSE */
/* Stops the program with a message that ends in a number. */
CHALK_FATAL static void chalk_refuse(const char *words, int64_t number, chalk_place at) {
    chalk_begin_error(at);
    chalk_say(words);
    chalk_print_i64(number);
    chalk_end_error();
}
#define CHALK_REFUSE(words, number, at) chalk_refuse(CHALK_TEXT(words), number, at)

/* part: chalk_refuse_float CHALK_REFUSE_FLOAT */
/* Stops the program with a message that ends in a float. */
CHALK_FATAL static void chalk_refuse_float(const char *words, double number, chalk_place at) {
    chalk_begin_error(at);
    chalk_say(words);
    chalk_print_float(number);
    chalk_end_error();
}
#define CHALK_REFUSE_FLOAT(words, number, at) chalk_refuse_float(CHALK_TEXT(words), number, at)

/* part: chalk_whole_for CHALK_WHOLE_FOR */
/* A float that a built-in function takes as a count or a position. */
static inline int64_t chalk_whole_for(const char *name, double number, chalk_place at) {
    const double limit = -(double)INT64_MIN;
    if (-limit < number && number < limit && (double)(int64_t)number == number) {
        return (int64_t)number;
    }
    chalk_begin_error(at);
    chalk_say(name);
    CHALK_SAY("() takes a whole number");
    if (number <= -limit || number >= limit) CHALK_SAY(" within 64 bits");
    CHALK_SAY(", not ");
    chalk_print_float(number);
    if (-limit < number && number < limit) CHALK_SAY("; use floor() or round()");
    chalk_end_error();
    return 0;
}
#define CHALK_WHOLE_FOR(name, number, at) chalk_whole_for(CHALK_TEXT(name), number, at)

/* part: chalk_begin_range_error */
/* Starts a message about two bounds, and ends it too if they are the wrong way round. */
CHALK_SELDOM static void chalk_begin_range_error(const char *name, int64_t from, int64_t to,
                                                 chalk_place at) {
    chalk_begin_error(at);
    chalk_say(name);
    CHALK_SAY("() from ");
    chalk_print_i64(from);
    CHALK_SAY(" to ");
    chalk_print_i64(to);
    if (from <= to) return;
    CHALK_SAY(" goes backwards");
    chalk_end_error();
}

/* part: chalk_require_range */
/* Stops the program unless 0 <= from <= to <= length. Every length fits 32 bits, and a C compiler
 * that is told so does not warn of a huge copy that cannot happen. */
static inline void chalk_require_range(const char *name, int64_t from, int64_t to, size_t length,
                                       bool of_string, chalk_place at) {
    if (0 <= from && from <= to && to <= (int32_t)length) return;
    chalk_begin_range_error(name, from, to, at);
    chalk_end_index_error(length, of_string);
}

/* part: chalk_exit_with */
/* exit(status). Higher statuses are left to chalkc and the shell. */
CHALK_FATAL static void chalk_exit_with(int64_t status, chalk_place at) {
    if (status < 0 || status > 63) {
        CHALK_REFUSE("exit() takes a status from 0 to 63, not ", status, at);
    }
    chalk_flush();
    chalk_exit((int)status);
}
