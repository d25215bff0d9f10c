/* Counting the references to lists and maps, and freeing those that have none left. */

/* part: chalk_retain_list */
/* Counts one more reference to a list. */
static inline chalk_list *chalk_retain_list(chalk_list *list) {
    list->life.references++;
    return list;
}

/* part: chalk_retain_value */
/* Counts one more reference to the string, list or map in a value, if it has one. */
static inline chalk_value chalk_retain_value(chalk_value value) {
    if (value.tag >= CHALK_LIST) chalk_retain_list(value.as.list);
    else if (value.tag == CHALK_STRING) chalk_retain_string(value.as.string);
    return value;
}

/* part: chalk_abandon */
/* Drops a reference to an inner list. If it was the last, the list joins those waiting to be
 * freed. */
static inline chalk_list *chalk_abandon(chalk_list *inner, chalk_list *waiting) {
    if (--inner->life.references != 0) return waiting;
    inner->life.next_to_free = waiting;
    return inner;
}

/* part: chalk_free_map */
/* Frees what a map has besides its values. */
static void chalk_free_map(chalk_list *map);

/* part: chalk_free_storage */
/* Frees a list or a map whose elements have been released. */
static inline void chalk_free_storage(chalk_list *list) {
    size_t size = chalk_item_size(list->kind);
#ifdef CHALK_COLLECTS_CYCLES
    chalk_leave_ring(list);
#endif
    if (chalk_has_outgrown(list)) chalk_free(list->items, (size_t)list->capacity * size);
#ifdef CHALK_HAS_MAPS
    if (list->marks & CHALK_IS_MAP) {
        chalk_free_map(list);
        return;
    }
#endif
    chalk_free(list, CHALK_LIST_SIZE + list->inner_capacity * size);
}

/* part: chalk_abandon_fields */
/* Drops the references in a list of records. Gives the lists that are then waiting to be freed. */
static chalk_list *chalk_abandon_fields(const chalk_list *list, chalk_list *waiting) {
    const chalk_layout *layout = chalk_layout_of(list->kind);
    for (size_t field = 0; field < layout->strings + layout->lists; field++) {
        for (size_t i = 0; i < list->length; i++) {
            if (field < layout->strings) {
                chalk_release_string(CHALK_FIELD(chalk_string *, list, layout, i, field));
            } else {
                waiting = chalk_abandon(CHALK_FIELD(chalk_list *, list, layout, i, field), waiting);
            }
        }
    }
    return waiting;
}

/* part: chalk_free_list */
/* Frees a list that has no references left, and releases its elements. A loop and not a recursion,
 * since lists may be nested a million deep. */
CHALK_OUT_OF_LINE static void chalk_free_list(chalk_list *list) {
    list->life.next_to_free = NULL;
    while (list != NULL) {
        chalk_list *waiting = list->life.next_to_free;
        size_t length = list->length;
        if (list->kind == CHALK_VALUE) {
            for (chalk_value *item = CHALK_ITEMS(chalk_value, list); length-- > 0; item++) {
                if (item->tag >= CHALK_LIST) waiting = chalk_abandon(item->as.list, waiting);
                else if (item->tag == CHALK_STRING) chalk_release_string(item->as.string);
            }
        } else if (list->kind == CHALK_LIST) {
            while (length-- > 0) {
                waiting = chalk_abandon(CHALK_ITEMS(chalk_list *, list)[length], waiting);
            }
        } else if (list->kind == CHALK_STRING) {
            while (length-- > 0) chalk_release_string(CHALK_ITEMS(chalk_string *, list)[length]);
        }
#ifdef CHALK_STORES_RECORDS
        if (list->kind >= CHALK_FIRST_RECORD) waiting = chalk_abandon_fields(list, waiting);
#endif
        chalk_free_storage(list);
        list = waiting;
    }
}

/* part: chalk_release_list */
/* Gives up a reference to a list, and frees the list if it was the last. */
static inline void chalk_release_list(chalk_list *list) {
    if (list != NULL && --list->life.references == 0) chalk_free_list(list);
}

/* part: chalk_release_value */
/* Gives up the reference to the string, list or map in a value, if it has one. */
static inline void chalk_release_value(chalk_value value) {
    if (value.tag >= CHALK_LIST) chalk_release_list(value.as.list);
    else if (value.tag == CHALK_STRING) chalk_release_string(value.as.string);
}

/* part: chalk_set_list */
/* Stores a list in a place, and releases the one that was there. */
static inline void chalk_set_list(chalk_list **place, chalk_list *list) {
    chalk_list *old = *place;
    *place = list;
    chalk_release_list(old);
}

/* part: chalk_set_value */
/* Stores a value in a place, and releases the one that was there. */
static inline void chalk_set_value(chalk_value *place, chalk_value value) {
    chalk_value old = *place;
    *place = value;
    chalk_release_value(old);
}
