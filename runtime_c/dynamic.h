/* Tags, and arithmetic on tagged values. The usual case is inline; the rest, and the errors, are not. */

/* part: chalk_null */
/* The value null. */
static inline chalk_value chalk_null(void) {
    chalk_value value = {CHALK_NULL, {NULL}};
    return value;
}

/* part: chalk_of_int */
/* An integer with its tag. */
static inline chalk_value chalk_of_int(int32_t integer) {
    chalk_value value = CHALK_TAGGED(CHALK_INT, integer, integer);
    return value;
}

/* part: chalk_of_string */
/* A string with its tag. The reference goes with it. */
static inline chalk_value chalk_of_string(chalk_string *string) {
    chalk_value value = CHALK_TAGGED(CHALK_STRING, string, string);
    return value;
}

/* part: chalk_of_list */
/* A list with its tag. The reference goes with it. */
static inline chalk_value chalk_of_list(chalk_list *list) {
    chalk_value value = CHALK_TAGGED(CHALK_LIST, list, list);
    return value;
}

/* part: chalk_of_map */
/* A map with its tag. The reference goes with it. */
static inline chalk_value chalk_of_map(chalk_list *map) {
    chalk_value value = CHALK_TAGGED(CHALK_MAP, list, map);
    return value;
}

/* part: chalk_is_true */
/* Whether a value counts as true: only an integer that is not zero does. */
static inline bool chalk_is_true(chalk_value value) {
    return value.tag == CHALK_INT && value.as.integer != 0;
}

/* part: chalk_name_of_null chalk_name_of_int chalk_name_of_string chalk_name_of_list */
/* The names of the types. */
CHALK_LITERAL(chalk_name_of_null, "null");
CHALK_LITERAL(chalk_name_of_int, "int");
CHALK_LITERAL(chalk_name_of_string, "string");
CHALK_LITERAL(chalk_name_of_list, "list");

/* part: chalk_name_of_map */
/* That of the type which not every program has. */
CHALK_LITERAL(chalk_name_of_map, "map");

/* part: chalk_type_name */
/* The name of the type that has a tag. */
static chalk_string *chalk_type_name(chalk_kind tag) {
    if (tag == CHALK_NULL) return &chalk_name_of_null;
    if (tag == CHALK_INT) return &chalk_name_of_int;
#ifdef CHALK_HAS_MAPS
    if (tag == CHALK_MAP) return &chalk_name_of_map;
#endif
    return tag == CHALK_STRING ? &chalk_name_of_string : &chalk_name_of_list;
}

/* part: chalk_type_of */
/* What type() gives. */
static inline chalk_string *chalk_type_of(chalk_value value) { return chalk_type_name(value.tag); }

/* part: chalk_say_kind */
/* Writes a type into a message, as in "an int". */
CHALK_SELDOM static void chalk_say_kind(chalk_kind tag) {
    if (tag != CHALK_NULL) chalk_say(tag == CHALK_INT ? CHALK_TEXT("an ") : CHALK_TEXT("a "));
    chalk_print_string(chalk_type_name(tag));
}

/* part: chalk_wrong_type CHALK_WRONG_TYPE */
/* Reports a value of the wrong type, which is named between two texts. */
CHALK_FATAL static void chalk_wrong_type(const char *before, chalk_kind tag, const char *after,
                                         chalk_place at) {
    chalk_begin_error(at);
    chalk_say(before);
    chalk_say_kind(tag);
    chalk_say(after);
    chalk_end_error();
}
#define CHALK_WRONG_TYPE(before, value, after, at) \
    chalk_wrong_type(CHALK_TEXT(before), (value).tag, CHALK_TEXT(after), at)

/* part: chalk_wrong_types */
/* Reports operands of the wrong types. `symbol` is the operator, or '<' for any of those that
 * compare. */
CHALK_FATAL static void chalk_wrong_types(chalk_kind a, char symbol, chalk_kind b, chalk_place at) {
    chalk_begin_error(at);
    if (symbol == '+' || symbol == '<') {
        chalk_say(symbol == '+' ? CHALK_TEXT("cannot add ") : CHALK_TEXT("cannot order "));
    } else {
        CHALK_SAY("cannot use ");
        chalk_write_byte(symbol);
        CHALK_SAY(" on ");
    }
    chalk_say_kind(a);
    CHALK_SAY(" and ");
    chalk_say_kind(b);
    if (symbol == '<') CHALK_SAY("; compare two ints or two strings");
    else if (symbol != '+') CHALK_SAY("; it takes two ints");
    else if (a == CHALK_STRING || b == CHALK_STRING) CHALK_SAY("; use str()");
    chalk_end_error();
}

/* part: chalk_require_ints */
/* Stops the program unless both operands are integers. */
static inline void chalk_require_ints(chalk_value a, char symbol, chalk_value b, chalk_place at) {
    if (a.tag != CHALK_INT || b.tag != CHALK_INT) chalk_wrong_types(a.tag, symbol, b.tag, at);
}

/* part: chalk_concat_values */
/* a + b for two strings or two lists. Uses up `a`. */
CHALK_OUT_OF_LINE static chalk_value chalk_concat_values(chalk_value a, chalk_value b,
                                                       chalk_place at) {
    if (a.tag != b.tag || (a.tag != CHALK_STRING && a.tag != CHALK_LIST)) {
        chalk_wrong_types(a.tag, '+', b.tag, at);
    }
    if (a.tag == CHALK_STRING) return chalk_of_string(chalk_append(a.as.string, b.as.string, at));
    return chalk_of_list(chalk_concat_lists(a.as.list, b.as.list, at));
}

/* part: chalk_add_value */
/* a + b for tagged values, checked. Uses up `a`. */
static inline chalk_value chalk_add_value(chalk_value a, chalk_value b, chalk_place at) {
    if (a.tag != CHALK_INT || b.tag != CHALK_INT) return chalk_concat_values(a, b, at);
    return chalk_of_int(chalk_add_i32(a.as.integer, b.as.integer, at));
}

/* part: chalk_wrapping_add_value */
/* a + b for tagged values, wrapping round. Uses up `a`. */
static inline chalk_value chalk_wrapping_add_value(chalk_value a, chalk_value b, chalk_place at) {
    if (a.tag != CHALK_INT || b.tag != CHALK_INT) return chalk_concat_values(a, b, at);
    return chalk_of_int(chalk_wrapping_add_i32(a.as.integer, b.as.integer));
}

/* part: chalk_subtract_value */
/* a - b for tagged values, checked. */
static inline chalk_value chalk_subtract_value(chalk_value a, chalk_value b, chalk_place at) {
    chalk_require_ints(a, '-', b, at);
    return chalk_of_int(chalk_subtract_i32(a.as.integer, b.as.integer, at));
}

/* part: chalk_multiply_value */
/* a * b for tagged values, checked. */
static inline chalk_value chalk_multiply_value(chalk_value a, chalk_value b, chalk_place at) {
    chalk_require_ints(a, '*', b, at);
    return chalk_of_int(chalk_multiply_i32(a.as.integer, b.as.integer, at));
}

/* part: chalk_divide_value */
/* a / b for tagged values, checked. */
static inline chalk_value chalk_divide_value(chalk_value a, chalk_value b, chalk_place at) {
    chalk_require_ints(a, '/', b, at);
    return chalk_of_int(chalk_divide_i32(a.as.integer, b.as.integer, at));
}

/* part: chalk_remainder_value */
/* a % b for tagged values, checked. */
static inline chalk_value chalk_remainder_value(chalk_value a, chalk_value b, chalk_place at) {
    chalk_require_ints(a, '%', b, at);
    return chalk_of_int(chalk_remainder_i32(a.as.integer, b.as.integer, at));
}

/* part: chalk_wrapping_subtract_value */
/* a - b for tagged values, wrapping round. */
static inline chalk_value chalk_wrapping_subtract_value(chalk_value a, chalk_value b,
                                                        chalk_place at) {
    chalk_require_ints(a, '-', b, at);
    return chalk_of_int(chalk_wrapping_subtract_i32(a.as.integer, b.as.integer));
}

/* part: chalk_wrapping_multiply_value */
/* a * b for tagged values, wrapping round. */
static inline chalk_value chalk_wrapping_multiply_value(chalk_value a, chalk_value b,
                                                        chalk_place at) {
    chalk_require_ints(a, '*', b, at);
    return chalk_of_int(chalk_wrapping_multiply_i32(a.as.integer, b.as.integer));
}

/* part: chalk_wrapping_divide_value */
/* a / b for tagged values, wrapping round. */
static inline chalk_value chalk_wrapping_divide_value(chalk_value a, chalk_value b,
                                                      chalk_place at) {
    chalk_require_ints(a, '/', b, at);
    return chalk_of_int(chalk_wrapping_divide_i32(a.as.integer, b.as.integer, at));
}

/* part: chalk_negate_value */
/* -a for a tagged value, checked. */
static inline chalk_value chalk_negate_value(chalk_value a, chalk_place at) {
    if (a.tag != CHALK_INT) CHALK_WRONG_TYPE("cannot negate ", a, "", at);
    return chalk_of_int(chalk_negate_i32(a.as.integer, at));
}

/* part: chalk_wrapping_negate_value */
/* -a for a tagged value, wrapping round. */
static inline chalk_value chalk_wrapping_negate_value(chalk_value a, chalk_place at) {
    if (a.tag != CHALK_INT) CHALK_WRONG_TYPE("cannot negate ", a, "", at);
    return chalk_of_int(chalk_wrapping_negate_i32(a.as.integer));
}

/* part: chalk_printable */
/* The string in a value that is to be printed. */
static inline chalk_string *chalk_printable(chalk_value value, chalk_place at) {
    if (value.tag != CHALK_STRING) CHALK_WRONG_TYPE("cannot print ", value, "; use str()", at);
    return value.as.string;
}

/* part: chalk_expect */
/* Stops the program unless a value has this tag. */
static inline chalk_value chalk_expect(chalk_value value, chalk_kind tag, const char *complaint,
                                       chalk_place at) {
    if (value.tag != tag) chalk_wrong_type(complaint, value.tag, CHALK_TEXT(""), at);
    return value;
}

/* part: CHALK_STRING_FOR */
/* The string in a value that is given to a built-in function. */
#define CHALK_STRING_FOR(name, value, at) \
    chalk_expect(value, CHALK_STRING, CHALK_TEXT(name "() takes a string, not "), at).as.string

/* part: CHALK_INT_FOR */
/* The integer in a value that is given to a built-in function. */
#define CHALK_INT_FOR(name, value, at) \
    chalk_expect(value, CHALK_INT, CHALK_TEXT(name "() takes an int, not "), at).as.integer

/* part: CHALK_LIST_FOR */
/* The list in a value that is given to a built-in function. */
#define CHALK_LIST_FOR(name, value, at) \
    chalk_expect(value, CHALK_LIST, CHALK_TEXT(name "() takes a list, not "), at).as.list

/* part: CHALK_MAP_FOR */
/* The map in a value that is given to a built-in function. */
#define CHALK_MAP_FOR(name, value, at) \
    chalk_expect(value, CHALK_MAP, CHALK_TEXT(name "() takes a map, not "), at).as.list

/* part: chalk_map_to_remove_from */
/* The same for remove(), which is often taken for the function that does that to a list. */
static inline chalk_list *chalk_map_to_remove_from(chalk_value value, chalk_place at) {
    if (value.tag == CHALK_LIST) {
        chalk_fail(at, CHALK_TEXT("remove() takes a map, not a list; use remove_at()"));
    }
    return CHALK_MAP_FOR("remove", value, at);
}

/* part: chalk_length_value */
/* The length of the string, list or map in a value. */
static inline int32_t chalk_length_value(chalk_value value, chalk_place at) {
    if (value.tag >= CHALK_LIST) return (int32_t)value.as.list->length;
    if (value.tag != CHALK_STRING) CHALK_WRONG_TYPE("", value, " has no length", at);
    return (int32_t)value.as.string->length;
}
