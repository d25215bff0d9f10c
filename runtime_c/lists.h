/* Making lists, growing them, and finding their elements. */

/* part: chalk_start_list */
/* Fills in the header of a list that has one reference, and this many elements after it. */
static inline void chalk_start_list(chalk_list *list, unsigned kind, size_t count) {
    list->life.references = 1;
    list->length = count;
    list->items = (char *)list + CHALK_LIST_SIZE;
    list->capacity = (uint32_t)count;
    list->kind = (uint16_t)kind;
    list->inner_capacity = (unsigned char)count;
    list->marks = 0;
#ifdef CHALK_COLLECTS_CYCLES
    chalk_join_ring(&chalk_all_lists, list);
#endif
}

/* part: chalk_new_list */
/* A list of up to 255 elements, whose references it takes over. */
static inline chalk_list *chalk_new_list(unsigned kind, size_t count, const void *items,
                                         chalk_place at) {
    size_t bytes = count * chalk_item_size(kind);
    chalk_list *list = (chalk_list *)chalk_allocate(CHALK_LIST_SIZE + bytes, at);
    chalk_start_list(list, kind, count);
    if (kind == CHALK_VALUE) {
        for (size_t i = 0; i < count; i++) {
            CHALK_ITEMS(chalk_value, list)[i].tag = ((const chalk_value *)items)[i].tag;
            CHALK_ITEMS(chalk_value, list)[i].as = ((const chalk_value *)items)[i].as;
        }
    } else if (count > 0) {
        chalk_copy(list->items, items, bytes);
    }
    return list;
}

/* part: chalk_grow_list */
/* Makes room for more elements, and some to spare. */
CHALK_OUT_OF_LINE static void chalk_grow_list(chalk_list *list, size_t more, chalk_place at) {
    size_t size = chalk_item_size(list->kind), most = SIZE_MAX / 2 / size, capacity;
    if (most > CHALK_LONGEST) most = CHALK_LONGEST;
    if (more > most - list->length) chalk_out_of_memory(at);
    capacity = list->length + more + CHALK_HEADROOM(list->length);
    if (capacity > most) capacity = most;
    if (chalk_has_outgrown(list)) {
        size_t old_size = (size_t)list->capacity * size;
        list->items = chalk_enlarge(list->items, old_size, capacity * size, at);
    } else {
        void *items = chalk_allocate(capacity * size, at);
        chalk_copy(items, list->items, list->length * size);
        list->items = items;
    }
    list->capacity = (uint32_t)capacity;
}

/* part: chalk_new_item */
/* Adds an element at the end, and gives its address for the caller to fill. */
static inline void *chalk_new_item(chalk_list *list, size_t size, chalk_place at) {
    if (!CHALK_LIKELY(list->length < list->capacity)) chalk_grow_list(list, 1, at);
    return (char *)list->items + list->length++ * size;
}

/* part: chalk_retain_fields */
/* Counts the references in the records that have been copied into a list, from `start` on. */
static void chalk_retain_fields(const chalk_list *list, size_t start) {
    const chalk_layout *layout = chalk_layout_of(list->kind);
    for (size_t field = 0; field < layout->strings + layout->lists; field++) {
        for (size_t i = start; i < list->length; i++) {
            if (field < layout->strings) {
                chalk_retain_string(CHALK_FIELD(chalk_string *, list, layout, i, field));
            } else {
                chalk_retain_list(CHALK_FIELD(chalk_list *, list, layout, i, field));
            }
        }
    }
}

/* part: chalk_retain_items */
/* Counts the references in the elements that have been copied into a list, from `start` on. */
static void chalk_retain_items(chalk_list *list, size_t start) {
#ifdef CHALK_STORES_RECORDS
    if (list->kind >= CHALK_FIRST_RECORD) chalk_retain_fields(list, start);
#endif
    for (size_t i = start; i < list->length; i++) {
        if (list->kind == CHALK_STRING) chalk_retain_string(CHALK_ITEMS(chalk_string *, list)[i]);
        else if (list->kind == CHALK_LIST) chalk_retain_list(CHALK_ITEMS(chalk_list *, list)[i]);
        else if (list->kind == CHALK_VALUE) chalk_retain_value(CHALK_ITEMS(chalk_value, list)[i]);
        else return;
    }
}

/* part: chalk_append_items */
/* Appends copies of some elements, each with a reference of its own. */
static chalk_list *chalk_append_items(chalk_list *list, size_t count, const void *items,
                                      chalk_place at) {
    size_t size = chalk_item_size(list->kind);
    if (count > list->capacity - list->length) chalk_grow_list(list, count, at);
    chalk_copy((char *)list->items + list->length * size, items, count * size);
    list->length += count;
    chalk_retain_items(list, list->length - count);
    return list;
}

/* part: chalk_list_from_table */
/* A new list with copies of the elements of an array. */
static chalk_list *chalk_list_from_table(unsigned kind, size_t count, const void *items,
                                         chalk_place at) {
    return chalk_append_items(chalk_new_list(kind, 0, NULL, at), count, items, at);
}

/* part: chalk_concat_lists */
/* list + more, in place if it can be. Uses up `list`. Both store the same kind of element. */
CHALK_OUT_OF_LINE static chalk_list *chalk_concat_lists(chalk_list *list, const chalk_list *more,
                                                      chalk_place at) {
    if (list->life.references > 1) {
        chalk_list *shared = list;
        list = chalk_list_from_table(shared->kind, shared->length, shared->items, at);
        shared->life.references--;
    }
    return chalk_append_items(list, more->length, more->items, at);
}

/* part: chalk_item_i32 CHALK_ITEM */
/* list[index], checked, to be read or assigned. */
static inline void *chalk_item_i32(const chalk_list *list, size_t size, int32_t index,
                                   chalk_place at) {
    return (char *)list->items + chalk_position_i32(index, list->length, false, at) * size;
}
#define CHALK_ITEM(type, list, index, at) (*(type *)chalk_item_i32(list, sizeof(type), index, at))

/* part: chalk_item_i64 CHALK_ITEM_I64 */
/* list[index], checked, for a 64-bit index. */
static inline void *chalk_item_i64(const chalk_list *list, size_t size, int64_t index,
                                   chalk_place at) {
    return (char *)list->items + chalk_position_i64(index, list->length, false, at) * size;
}
#define CHALK_ITEM_I64(type, list, index, at) \
    (*(type *)chalk_item_i64(list, sizeof(type), index, at))

/* part: chalk_item_float CHALK_ITEM_FLOAT */
/* list[index], checked, for a float index. */
static inline void *chalk_item_float(const chalk_list *list, size_t size, double index,
                                     chalk_place at) {
    return (char *)list->items + chalk_position_float(index, list->length, false, at) * size;
}
#define CHALK_ITEM_FLOAT(type, list, index, at) \
    (*(type *)chalk_item_float(list, sizeof(type), index, at))

/* part: chalk_inner_list */
/* The place of the list or map that an element is, or NULL. */
static inline chalk_list **chalk_inner_list(const chalk_list *list, size_t position) {
    chalk_value *item;
    if (list->kind == CHALK_LIST) return &CHALK_ITEMS(chalk_list *, list)[position];
    item = &CHALK_ITEMS(chalk_value, list)[position];
    return item->tag >= CHALK_LIST ? &item->as.list : NULL;
}

/* part: chalk_may_hold_lists */
/* Whether a list stores its elements in a way that chalk_inner_list can look at. */
static inline bool chalk_may_hold_lists(const chalk_list *list) {
    return list->kind == CHALK_LIST || list->kind == CHALK_VALUE;
}
