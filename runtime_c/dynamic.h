/* Operations on tagged values. The usual case is inline; the rest, and the errors, are not. */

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

/* part: chalk_type_name */
/* The name of the type that has a tag. */
static chalk_string *chalk_type_name(chalk_kind tag) {
    if (tag == CHALK_NULL) return &chalk_name_of_null;
    if (tag == CHALK_INT) return &chalk_name_of_int;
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
    if (a.tag != b.tag || a.tag == CHALK_NULL) chalk_wrong_types(a.tag, '+', b.tag, at);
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

/* part: chalk_length_value */
/* The length of the string or list in a value. */
static inline int32_t chalk_length_value(chalk_value value, chalk_place at) {
    if (value.tag == CHALK_LIST) return (int32_t)value.as.list->length;
    if (value.tag != CHALK_STRING) CHALK_WRONG_TYPE("", value, " has no length", at);
    return (int32_t)value.as.string->length;
}

/* part: chalk_load */
/* An element with its tag, however the list stores it. */
static inline chalk_value chalk_load(const chalk_list *list, size_t position) {
    if (CHALK_LIKELY(list->kind == CHALK_VALUE)) return CHALK_ITEMS(chalk_value, list)[position];
    if (list->kind == CHALK_INT) return chalk_of_int(CHALK_ITEMS(int32_t, list)[position]);
    if (list->kind == CHALK_LIST) return chalk_of_list(CHALK_ITEMS(chalk_list *, list)[position]);
    return chalk_of_string(CHALK_ITEMS(chalk_string *, list)[position]);
}

/* part: chalk_put */
/* Stores a tagged value as the list stores its elements. Type inference has made sure that the list
 * can store any value that may be put in it. */
static inline void chalk_put(chalk_list *list, size_t position, chalk_value value) {
    if (list->kind == CHALK_VALUE) CHALK_ITEMS(chalk_value, list)[position] = value;
    else if (value.tag == CHALK_INT) CHALK_ITEMS(int32_t, list)[position] = value.as.integer;
    else if (value.tag == CHALK_LIST) CHALK_ITEMS(chalk_list *, list)[position] = value.as.list;
    else CHALK_ITEMS(chalk_string *, list)[position] = value.as.string;
}

/* part: chalk_indexable */
/* The list in a value that is to be indexed. For a value that is known not to be a string. */
static inline chalk_list *chalk_indexable(chalk_value value, chalk_place at) {
    if (value.tag != CHALK_LIST) CHALK_WRONG_TYPE("", value, " has no elements", at);
    return value.as.list;
}

/* part: chalk_index_of */
/* Checks the types in container[index], and gives the index. */
static inline int32_t chalk_index_of(chalk_value container, chalk_value index, chalk_place at) {
    if (container.tag != CHALK_LIST && container.tag != CHALK_STRING) {
        CHALK_WRONG_TYPE("", container, " has no elements", at);
    }
    if (index.tag != CHALK_INT) CHALK_WRONG_TYPE("an index must be an int, not ", index, "", at);
    return index.as.integer;
}

/* part: chalk_letter_of_value */
/* text[index] for tagged values that are not a list and an integer. */
CHALK_OUT_OF_LINE static chalk_string *chalk_letter_of_value(chalk_value text, chalk_value index,
                                                             chalk_place at) {
    int32_t position = chalk_index_of(text, index, at);
    return chalk_letter(chalk_byte_i32(text.as.string, position, at), at);
}

/* part: chalk_get */
/* container[index] for tagged values, checked. */
static inline chalk_value chalk_get(chalk_value container, chalk_value index, chalk_place at) {
    if (CHALK_LIKELY(container.tag == CHALK_LIST && index.tag == CHALK_INT)) {
        const chalk_list *list = container.as.list;
        return chalk_load(list, chalk_position_i32(index.as.integer, list->length, false, at));
    }
    return chalk_of_string(chalk_letter_of_value(container, index, at));
}

/* part: chalk_store */
/* list[index] = value for tagged values, checked. Uses up `value`. */
static inline void chalk_store(chalk_value list, chalk_value index, chalk_value value,
                               chalk_place at) {
    int32_t wanted;
    size_t position;
    chalk_value old;
    if (list.tag == CHALK_STRING) {
        chalk_fail(at, CHALK_TEXT("a string cannot be changed; build a new one with +"));
    }
    wanted = chalk_index_of(list, index, at);
    position = chalk_position_i32(wanted, list.as.list->length, false, at);
    old = chalk_load(list.as.list, position);
    chalk_put(list.as.list, position, value);
    chalk_release_value(old);
}

/* part: chalk_push_dynamic */
/* append(list, value) for tagged values, checked. Uses up `value`. */
static inline void chalk_push_dynamic(chalk_value list, chalk_value value, chalk_place at) {
    if (list.tag != CHALK_LIST) CHALK_WRONG_TYPE("cannot append to ", list, "", at);
    chalk_new_item(list.as.list, 0, at);
    chalk_put(list.as.list, list.as.list->length - 1, value);
}

/* part: chalk_same_contents */
/* Whether two values are equal, comparing lists element by element. */
CHALK_OUT_OF_LINE static bool chalk_same_contents(chalk_value a, chalk_value b, int32_t depth,
                                                  chalk_place at) {
    if (a.tag != b.tag || a.tag == CHALK_NULL) return a.tag == b.tag;
    if (a.tag == CHALK_INT) return a.as.integer == b.as.integer;
    if (a.tag == CHALK_STRING) return chalk_same_string(a.as.string, b.as.string);
    if (a.as.list == b.as.list || a.as.list->length != b.as.list->length) {
        return a.as.list == b.as.list;
    }
    depth = chalk_deeper(depth, at);
    for (size_t i = 0; i < a.as.list->length; i++) {
        if (!chalk_same_contents(chalk_load(a.as.list, i), chalk_load(b.as.list, i), depth, at)) {
            return false;
        }
    }
    return true;
}

/* part: chalk_same_value */
/* a == b for tagged values. */
static inline bool chalk_same_value(chalk_value a, chalk_value b, chalk_place at) {
    if (a.tag != b.tag) return false;
    if (a.tag == CHALK_INT) return a.as.integer == b.as.integer;
    return chalk_same_contents(a, b, CHALK_LIST_DEPTH, at);
}

/* part: chalk_order_value */
/* Negative, zero or positive, as `a` comes before, with or after `b`. */
static inline int chalk_order_value(chalk_value a, chalk_value b, chalk_place at) {
    if (a.tag == CHALK_STRING && b.tag == CHALK_STRING) {
        return chalk_order_string(a.as.string, b.as.string);
    }
    chalk_require_ints(a, '<', b, at);
    return a.as.integer < b.as.integer ? -1 : a.as.integer > b.as.integer;
}
