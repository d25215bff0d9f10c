/* What is inside tagged values: reading it, changing it, and comparing it. */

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

/* part: chalk_get_otherwise */
/* container[index] for tagged values that are not a list and an integer. */
CHALK_OUT_OF_LINE static chalk_value chalk_get_otherwise(chalk_value container, chalk_value index,
                                                         chalk_place at) {
    int32_t position;
#ifdef CHALK_HAS_MAPS
    if (container.tag == CHALK_MAP) {
        chalk_map *map = container.as.list;
        return chalk_load(map, chalk_position_of_key(map, chalk_value_key(index), at));
    }
#endif
    position = chalk_index_of(container, index, at);
    return chalk_of_string(chalk_letter(chalk_byte_i32(container.as.string, position, at), at));
}

/* part: chalk_get */
/* container[index] for tagged values, checked. */
static inline chalk_value chalk_get(chalk_value container, chalk_value index, chalk_place at) {
    if (CHALK_LIKELY(container.tag == CHALK_LIST && index.tag == CHALK_INT)) {
        const chalk_list *list = container.as.list;
        return chalk_load(list, chalk_position_i32(index.as.integer, list->length, false, at));
    }
    return chalk_get_otherwise(container, index, at);
}

/* part: chalk_store_in_map */
/* map[key] = value for tagged values, checked. Uses up `value`. */
CHALK_OUT_OF_LINE static void chalk_store_in_map(chalk_map *map, chalk_value tagged_key,
                                                 chalk_value value, chalk_place at) {
    chalk_key key = chalk_value_key(tagged_key);
    unsigned position = chalk_find_key(map, key, at);
    chalk_value old = chalk_null();
    if (position == CHALK_NO_ENTRY) position = chalk_add_key(map, key, at);
    else old = chalk_load(map, position);
    chalk_put(map, position, value);
    chalk_release_value(old);
}

/* part: chalk_store */
/* list[index] = value for tagged values, checked. Uses up `value`. */
static inline void chalk_store(chalk_value list, chalk_value index, chalk_value value,
                               chalk_place at) {
    int32_t wanted;
    size_t position;
    chalk_value old;
#ifdef CHALK_HAS_MAPS
    if (list.tag == CHALK_MAP) {
        chalk_store_in_map(list.as.list, index, value, at);
        return;
    }
#endif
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
/* Whether two values are equal, comparing lists element by element, and maps key by key. */
CHALK_OUT_OF_LINE static bool chalk_same_contents(chalk_value a, chalk_value b, int32_t depth,
                                                  chalk_place at) {
    if (a.tag != b.tag || a.tag == CHALK_NULL) return a.tag == b.tag;
    if (a.tag == CHALK_INT) return a.as.integer == b.as.integer;
    if (a.tag == CHALK_STRING) return chalk_same_string(a.as.string, b.as.string);
    if (a.as.list == b.as.list || a.as.list->length != b.as.list->length) {
        return a.as.list == b.as.list;
    }
    depth = chalk_deeper(depth, at);
#ifdef CHALK_HAS_MAPS
    if (a.tag == CHALK_MAP) {
        CHALK_EACH_KEY(i, a.as.list) {
            unsigned j = chalk_find_key(b.as.list, CHALK_KEY_AT(a.as.list, i), at);
            chalk_value value = chalk_load(a.as.list, i);
            if (j == CHALK_NO_ENTRY) return false;
            if (!chalk_same_contents(value, chalk_load(b.as.list, j), depth, at)) return false;
        }
        return true;
    }
#endif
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
