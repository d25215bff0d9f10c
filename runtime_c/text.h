/* Values as strings. Each chalk_append_... function uses up the string that it adds to. */

/* part: chalk_append_bool */
/* Appends a boolean as text. Like all of its kind, it uses up `text`. */
static chalk_string *chalk_append_bool(chalk_string *text, bool value, chalk_place at) {
    const char *words = value ? CHALK_TEXT(CHALK_TRUE_TEXT) : CHALK_TEXT(CHALK_FALSE_TEXT);
    return chalk_append_words(text, words, at);
}

/* part: chalk_append_float */
/* Appends a float as text. */
static chalk_string *chalk_append_float(chalk_string *text, double value, chalk_place at) {
    chalk_float_text digits;
    return chalk_append_bytes(text, digits, chalk_format_float(value, digits), at);
}

/* part: chalk_append_list */
/* Appends a statically typed list as text, with commas between its elements. */
static chalk_string *chalk_append_list(chalk_string *text, const chalk_list *list, chalk_place at) {
    for (size_t i = 0; i < list->length; i++) {
        if (i > 0) text = chalk_append_words(text, CHALK_TEXT(", "), at);
        if (list->kind == CHALK_BOOL) {
            text = chalk_append_bool(text, CHALK_ITEMS(bool, list)[i], at);
        } else if (list->kind == CHALK_INT) {
            text = chalk_append_i32(text, CHALK_ITEMS(int32_t, list)[i], at);
        } else if (list->kind == CHALK_FLOAT) {
            text = chalk_append_float(text, CHALK_ITEMS(double, list)[i], at);
        } else if (list->kind == CHALK_STRING) {
            text = chalk_append(text, CHALK_ITEMS(chalk_string *, list)[i], at);
        } else {
            text = chalk_append_float(text, (double)CHALK_ITEMS(chalk_wide_item, list)[i], at);
        }
    }
    return text;
}

/* part: chalk_open_list */
/* A list that is being shown, and those that it is inside. */
typedef struct chalk_open_list {
    const chalk_list *list;
    const struct chalk_open_list *outer;
} chalk_open_list;

/* part: chalk_is_open */
/* Whether a list has been met inside itself. The list's own mark saves the search, but is not
 * trusted: an error in a library may have left it set. */
static bool chalk_is_open(const chalk_list *list, const chalk_open_list *open) {
    if (!(list->marks & CHALK_IS_OPEN)) return false;
    while (open != NULL && open->list != list) open = open->outer;
    return open != NULL;
}

/* part: chalk_append_nested */
/* Appends a value as it is shown inside a list or a map. */
static chalk_string *chalk_append_nested(chalk_string *text, chalk_value value,
                                         const chalk_open_list *outer, int32_t depth,
                                         chalk_place at) {
    if (value.tag == CHALK_NULL) return chalk_append_words(text, CHALK_TEXT("null"), at);
    if (value.tag == CHALK_INT) return chalk_append_i32(text, value.as.integer, at);
    if (value.tag == CHALK_STRING) {
        text = chalk_append(chalk_append_words(text, CHALK_TEXT("\""), at), value.as.string, at);
        return chalk_append_words(text, CHALK_TEXT("\""), at);
    }
    if (chalk_is_open(value.as.list, outer)) {
#ifdef CHALK_HAS_MAPS
        if (value.tag == CHALK_MAP) return chalk_append_words(text, CHALK_TEXT("{...}"), at);
#endif
        return chalk_append_words(text, CHALK_TEXT("[...]"), at);
    }
    depth = chalk_deeper(depth, at);
    chalk_open_list open = {value.as.list, outer};
    value.as.list->marks |= CHALK_IS_OPEN;
#ifdef CHALK_HAS_MAPS
    if (value.tag == CHALK_MAP) {
        chalk_map *map = value.as.list;
        text = chalk_append_words(text, CHALK_TEXT("{"), at);
        CHALK_EACH_KEY(i, map) {
            if (i != CHALK_TABLE(map)->first) text = chalk_append_words(text, CHALK_TEXT(","), at);
            text = chalk_append_nested(text, chalk_key_value(CHALK_KEY_AT(map, i)), NULL, 0, at);
            text = chalk_append_words(text, CHALK_TEXT(":"), at);
            text = chalk_append_nested(text, chalk_load(map, i), &open, depth, at);
        }
        map->marks &= (unsigned char)~CHALK_IS_OPEN;
        return chalk_append_words(text, CHALK_TEXT("}"), at);
    }
#endif
    text = chalk_append_words(text, CHALK_TEXT("["), at);
    for (size_t i = 0; i < value.as.list->length; i++) {
        if (i > 0) text = chalk_append_words(text, CHALK_TEXT(","), at);
        text = chalk_append_nested(text, chalk_load(value.as.list, i), &open, depth, at);
    }
    value.as.list->marks &= (unsigned char)~CHALK_IS_OPEN;
    return chalk_append_words(text, CHALK_TEXT("]"), at);
}

/* part: chalk_append_value */
/* Appends a tagged value as text. */
static chalk_string *chalk_append_value(chalk_string *text, chalk_value value, chalk_place at) {
    if (value.tag == CHALK_STRING) return chalk_append(text, value.as.string, at);
    return chalk_append_nested(text, value, NULL, CHALK_LIST_DEPTH, at);
}

/* part: CHALK_TO_TEXT */
/* A value as a new string. `append` is the function above for the value's type. */
#define CHALK_TO_TEXT(append, value, at) append(chalk_new_string(0, at), value, at)
