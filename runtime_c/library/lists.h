/* The built-in functions of lists that are the same for every type of element. elements.h has the
 * others. */

/* part: chalk_move */
/* Copies bytes between places that may overlap. */
#ifdef CHALK_BARE_METAL
static void chalk_move(void *to, const void *from, size_t count) {
    for (size_t done = 0; done < count; done++) {
        size_t i = to < from ? done : count - 1 - done;
        ((char *)to)[i] = ((const char *)from)[i];
    }
}
#else
#include <string.h>
#define chalk_move memmove
#endif

/* part: chalk_require_position */
/* Stops the program unless 0 <= index < limit. */
static inline void chalk_require_position(const char *words, const chalk_list *list, int64_t index,
                                          size_t limit, chalk_place at) {
    if ((uint64_t)index < limit) return;
    chalk_begin_error(at);
    chalk_say(words);
    chalk_print_i64(index);
    chalk_end_index_error(list->length, false);
}

/* part: chalk_open_gap */
/* Moves the elements from a position on along by one, and gives the gap for the caller to fill. */
static void *chalk_open_gap(chalk_list *list, size_t size, int64_t index, chalk_place at) {
    char *gap;
    chalk_require_position(CHALK_TEXT("insert() at "), list, index, list->length + 1, at);
    chalk_new_item(list, size, at);
    gap = (char *)list->items + (size_t)index * size;
    chalk_move(gap + size, gap, (list->length - 1 - (size_t)index) * size);
    return gap;
}

/* part: chalk_take_item */
/* Takes out the element at a position, with its reference, and moves the rest back by one. */
static void chalk_take_item(chalk_list *list, size_t size, int64_t index, void *item,
                            chalk_place at) {
    char *gap;
    chalk_require_position(CHALK_TEXT("remove_at() at "), list, index, list->length, at);
    gap = (char *)list->items + (size_t)index * size;
    chalk_copy(item, gap, size);
    chalk_move(gap, gap + size, (--list->length - (size_t)index) * size);
}

/* part: chalk_take_last */
/* Makes a list one shorter, and gives the position of the element that it has lost. */
static inline size_t chalk_take_last(chalk_list *list, chalk_place at) {
    if (list->length == 0) {
        chalk_fail(at, CHALK_TEXT("pop() has nothing to take: the list is empty"));
    }
    return --list->length;
}

/* part: chalk_copy_list */
/* A new list or map of the same elements. Those that follow their header do so in the copy too,
 * since CHALK_SLOTS may count on it. */
static chalk_list *chalk_copy_list(chalk_list *list, chalk_place at) {
    unsigned kind = list->kind;
    chalk_list *copy;
#ifdef CHALK_HAS_MAPS
    if (list->marks & CHALK_IS_MAP) return chalk_copy_map(list, at);
#endif
    if (chalk_has_outgrown(list)) return chalk_list_from_table(kind, list->length, list->items, at);
    copy = chalk_new_list(kind, list->length, list->items, at);
    chalk_retain_items(copy, 0);
    return copy;
}

/* part: chalk_copy_list_dynamic */
/* copy(value) for a tagged value, checked. */
static chalk_value chalk_copy_list_dynamic(chalk_value value, chalk_place at) {
    if (value.tag < CHALK_LIST) {
        CHALK_WRONG_TYPE("copy() takes a list or a map, not ", value, "", at);
    }
    value.as.list = chalk_copy_list(value.as.list, at);
    return value;
}

/* part: chalk_slice */
/* slice(list, from, to), checked. */
static chalk_list *chalk_slice(const chalk_list *list, int64_t from, int64_t to, chalk_place at) {
    const char *first;
    chalk_require_range(CHALK_TEXT("slice"), from, to, list->length, false, at);
    first = (const char *)list->items + (size_t)from * chalk_item_size(list->kind);
    return chalk_list_from_table(list->kind, (size_t)(to - from), first, at);
}

/* part: chalk_list_to_fill */
/* An empty list with room for the elements that filled() is asked for. */
static chalk_list *chalk_list_to_fill(unsigned kind, int64_t count, chalk_place at) {
    chalk_list *list;
    if (count < 0) CHALK_REFUSE("filled() takes a count of 0 or more, not ", count, at);
    if (count > (int64_t)CHALK_LONGEST) chalk_out_of_memory(at);
    list = chalk_new_list(kind, 0, NULL, at);
    if (count > 0) chalk_grow_list(list, (size_t)count, at);
    return list;
}

/* part: chalk_own_copy */
/* Replaces the list or map in a place with a copy, and likewise those inside that, and so on. */
static void chalk_own_copy(chalk_list **place, const chalk_open_list *outer, int32_t depth,
                           chalk_place at) {
    chalk_list *list = *place, *copy, **inner;
    chalk_open_list open = {list, outer};
    if (chalk_is_open(list, outer)) {
#ifdef CHALK_HAS_MAPS
        if (list->marks & CHALK_IS_MAP) {
            chalk_fail(at, CHALK_TEXT("filled() cannot copy a map that contains itself"));
        }
#endif
        chalk_fail(at, CHALK_TEXT("filled() cannot copy a list that contains itself"));
    }
    depth = chalk_deeper(depth, at);
    *place = copy = chalk_copy_list(list, at);
    list->marks |= CHALK_IS_OPEN;
    for (size_t i = 0; chalk_may_hold_lists(copy) && i < copy->length; i++) {
        if ((inner = chalk_inner_list(copy, i)) != NULL) chalk_own_copy(inner, &open, depth, at);
    }
#ifdef CHALK_STORES_RECORDS
    for (size_t i = 0; copy->kind >= CHALK_FIRST_RECORD && i < copy->length; i++) {
        const chalk_layout *layout = chalk_layout_of(copy->kind);
        for (size_t field = layout->strings; field < layout->strings + layout->lists; field++) {
            chalk_own_copy(&CHALK_FIELD(chalk_list *, copy, layout, i, field), &open, depth, at);
        }
    }
#endif
    list->marks &= (unsigned char)~CHALK_IS_OPEN;
    chalk_release_list(list);
}

/* part: chalk_own_copy_list */
/* What filled() makes of a list or a map, for each element. */
static inline chalk_list *chalk_own_copy_list(chalk_list *list, chalk_place at) {
    chalk_list *copy = chalk_retain_list(list);
    chalk_own_copy(&copy, NULL, CHALK_LIST_DEPTH, at);
    return copy;
}

/* part: chalk_own_copy_value */
/* What filled() makes of a tagged value, for each element. */
static inline chalk_value chalk_own_copy_value(chalk_value value, chalk_place at) {
    if (value.tag < CHALK_LIST) return chalk_retain_value(value);
    value.as.list = chalk_own_copy_list(value.as.list, at);
    return value;
}

/* part: chalk_own_copy_fields */
/* Gives each record of a list its own copies of the lists and maps in it, for filled(). */
static void chalk_own_copy_fields(chalk_list *list, chalk_place at) {
    const chalk_layout *layout = chalk_layout_of(list->kind);
    for (size_t field = layout->strings; field < layout->strings + layout->lists; field++) {
        for (size_t i = 0; i < list->length; i++) {
            chalk_list **place = &CHALK_FIELD(chalk_list *, list, layout, i, field);
            chalk_own_copy(place, NULL, CHALK_LIST_DEPTH, at);
        }
    }
}

/* part: chalk_find_tagged */
/* Where a tagged value first stands in another, or -1. `name` is that of the function. */
static int32_t chalk_find_tagged(const char *name, chalk_value within, chalk_value sought,
                                 chalk_place at) {
    if (within.tag == CHALK_LIST) {
        for (size_t i = 0; i < within.as.list->length; i++) {
            if (chalk_same_value(chalk_load(within.as.list, i), sought, at)) return (int32_t)i;
        }
    } else if (within.tag == CHALK_STRING && sought.tag == CHALK_STRING) {
        return chalk_find(within.as.string, sought.as.string);
    } else {
        chalk_begin_error(at);
        chalk_say(name);
        CHALK_SAY("() takes a string");
        if (within.tag != CHALK_STRING) CHALK_SAY(" or a list");
        CHALK_SAY(", not ");
        chalk_say_kind(within.tag == CHALK_STRING ? sought.tag : within.tag);
        chalk_end_error();
    }
    return -1;
}

/* part: chalk_find_dynamic */
/* find(within, sought) for tagged values, checked. */
static inline int32_t chalk_find_dynamic(chalk_value within, chalk_value sought, chalk_place at) {
    return chalk_find_tagged(CHALK_TEXT("find"), within, sought, at);
}

/* part: chalk_contains_dynamic */
/* contains(within, sought) for tagged values, checked. */
static inline bool chalk_contains_dynamic(chalk_value within, chalk_value sought, chalk_place at) {
#ifdef CHALK_HAS_MAPS
    if (within.tag == CHALK_MAP) {
        return chalk_map_contains(within.as.list, chalk_value_key(sought), at);
    }
#endif
    if (within.tag < CHALK_STRING) {
        CHALK_WRONG_TYPE("contains() takes a string, a list or a map, not ", within, "", at);
    }
    return chalk_find_tagged(CHALK_TEXT("contains"), within, sought, at) >= 0;
}

/* part: chalk_require_order */
/* Stops the program unless a list of a dynamic program can be sorted. */
static void chalk_require_order(const char *name, const chalk_list *keys, chalk_place at) {
    for (size_t i = 1; i < keys->length; i++) {
        chalk_kind first = chalk_load(keys, 0).tag, other = chalk_load(keys, i).tag;
        if (first == other && (first == CHALK_INT || first == CHALK_STRING)) continue;
        chalk_begin_error(at);
        chalk_say(name);
        CHALK_SAY("() takes only ints or only strings, not ");
        chalk_say_kind(first);
        CHALK_SAY(" and ");
        chalk_say_kind(other);
        chalk_end_error();
    }
}

/* part: chalk_require_keys */
/* Stops the program unless one list has a key for each element of another. */
static void chalk_require_keys(const chalk_list *list, const chalk_list *keys, chalk_place at) {
    if (list == keys) {
        chalk_fail(at, CHALK_TEXT("sort_by() takes two lists, not the same one twice"));
    }
    if (list->length == keys->length) return;
    chalk_begin_error(at);
    CHALK_SAY("sort_by() takes one key for each element, not ");
    chalk_print_i32(CHALK_LENGTH(keys));
    CHALK_SAY(" for ");
    chalk_print_i32(CHALK_LENGTH(list));
    chalk_end_error();
}
