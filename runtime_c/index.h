/* Checking an index. One that was written as a float may be a float still, or have become an
 * integer. */

/* part: CHALK_LENGTH */
/* The length of a string or a list, as a signed integer. It always fits. */
#define CHALK_LENGTH(container) ((int32_t)(container)->length)

/* part: chalk_end_index_error */
/* Finishes the message about an index that is out of range. */
CHALK_FATAL static void chalk_end_index_error(size_t length, bool of_string) {
    CHALK_SAY(" is out of range: the ");
    chalk_say(of_string ? CHALK_TEXT("string has ") : CHALK_TEXT("list has "));
    chalk_print_i32((int32_t)length);
    chalk_say(of_string ? CHALK_TEXT(" byte") : CHALK_TEXT(" element"));
    if (length != 1) chalk_write_byte('s');
    chalk_end_error();
}

/* part: chalk_bad_index_i32 */
/* Reports an integer index that is out of range. */
CHALK_FATAL static void chalk_bad_index_i32(int32_t index, size_t length, bool of_string,
                                            chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("index ");
    chalk_print_i32(index);
    chalk_end_index_error(length, of_string);
}

/* part: chalk_bad_index_float */
/* Reports a float index that is out of range, or not whole. */
CHALK_FATAL static void chalk_bad_index_float(double index, size_t length, bool of_string,
                                              chalk_place at) {
    chalk_begin_error(at);
    CHALK_SAY("index ");
    chalk_print_float(index);
    if (!(index >= 0 && index < (double)length)) chalk_end_index_error(length, of_string);
    CHALK_SAY(" is not a whole number");
    chalk_end_error();
}

/* part: chalk_position_i32 */
/* Checks a 32-bit index against a length. */
static inline size_t chalk_position_i32(int32_t index, size_t length, bool of_string,
                                        chalk_place at) {
    if ((uint32_t)index >= length) chalk_bad_index_i32(index, length, of_string, at);
    return (size_t)(uint32_t)index;
}

/* part: chalk_position_i64 */
/* Checks a 64-bit index against a length. */
static inline size_t chalk_position_i64(int64_t index, size_t length, bool of_string,
                                        chalk_place at) {
    if ((uint64_t)index >= length) chalk_bad_index_float((double)index, length, of_string, at);
    return (size_t)index;
}

/* part: chalk_position_float */
/* Checks that a float is a whole number and an index within a length. */
static inline size_t chalk_position_float(double index, size_t length, bool of_string,
                                          chalk_place at) {
    int32_t whole = index >= 0 && index < 2147483647.0 ? (int32_t)index : -1;
    if ((uint32_t)whole >= length || whole != index) {
        chalk_bad_index_float(index, length, of_string, at);
    }
    return (size_t)whole;
}
