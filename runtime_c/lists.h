/* Growable lists, and the tagged values that they and dynamically typed variables may hold. */

/* part: CHALK_NULL CHALK_INT CHALK_STRING CHALK_LIST CHALK_MAP CHALK_VALUE CHALK_BOOL CHALK_FLOAT CHALK_WIDE_INT CHALK_FIRST_RECORD chalk_kind */
/* Kinds of value. The first five are the tags of a value. A list stores one kind of element: a map
 * as it would a list, and each type of record as a kind of its own. */
typedef enum {
    CHALK_NULL, CHALK_INT, CHALK_STRING, CHALK_LIST, CHALK_MAP,
    CHALK_VALUE, CHALK_BOOL, CHALK_FLOAT, CHALK_WIDE_INT, CHALK_FIRST_RECORD
} chalk_kind;

/* part: chalk_wide_item */
/* A 64-bit element. Not int64_t, which is often size_t with a sign. After storing one of those, C
 * must read every length again. */
typedef long long chalk_wide_item;

/* part: chalk_list */
/* A list, which counts the references to it. A list knows what kind of element it stores, so one of
 * plain integers can still sit in a tagged value. The elements that it was made with follow the
 * header, until it outgrows that space. */
typedef struct chalk_list {
    union {
        size_t references;
        struct chalk_list *next_to_free;
    } life;
    size_t length;
    void *items;
    uint32_t capacity;
    uint16_t kind;
    unsigned char inner_capacity;
    unsigned char marks;
#ifdef CHALK_COLLECTS_CYCLES
    struct chalk_list *previous, *next;
#endif
} chalk_list;

/* part: CHALK_IS_OPEN CHALK_IS_MAP CHALK_IS_ASIDE */
/* The marks of a list: it is being shown or copied; it holds the values of a map; it may be
 * garbage. */
enum { CHALK_IS_OPEN = 1, CHALK_IS_MAP = 2, CHALK_IS_ASIDE = 4 };

#ifdef CHALK_COLLECTS_CYCLES
/* part: chalk_all_lists */
/* The head of a ring of all the lists there are, for the collector to go through. */
static chalk_list chalk_all_lists = {{0}, 0, NULL, 0, 0, 0, 0, &chalk_all_lists, &chalk_all_lists};

/* part: chalk_join_ring */
/* Puts a list at the end of a ring. */
static inline void chalk_join_ring(chalk_list *head, chalk_list *list) {
    list->previous = head->previous;
    list->next = head;
    head->previous->next = list;
    head->previous = list;
}

/* part: chalk_leave_ring */
/* Takes a list out of its ring. */
static inline void chalk_leave_ring(chalk_list *list) {
    list->previous->next = list->next;
    list->next->previous = list->previous;
}
#endif

/* part: chalk_value */
/* A value whose type is known only as the program runs: the tag says which it is. */
typedef struct {
    chalk_kind tag;
    union {
        chalk_list *list;
        chalk_string *string;
        int32_t integer;
    } as;
} chalk_value;

/* part: CHALK_TAGGED */
/* The initialiser of such a value. C++ before 2020 takes it only as an extension. */
#if defined(__cplusplus) && defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wpedantic"
#pragma GCC diagnostic ignored "-Wc++20-extensions"
#endif
#define CHALK_TAGGED(tag, member, value) {tag, {.member = value}}

/* part: CHALK_LIST_SIZE */
/* The header, padded so that any kind of element can follow it. */
#define CHALK_LIST_SIZE \
    ((sizeof(chalk_list) + sizeof(double) - 1) / sizeof(double) * sizeof(double))

/* part: CHALK_ITEMS */
/* The elements of a list as an array, for an index that is known to be in range. This and the
 * CHALK_ITEM macros may find an element before C evaluates the rest of the statement. chalkc allows
 * for that. */
#define CHALK_ITEMS(type, list) ((type *)(list)->items)

/* part: CHALK_SLOTS */
/* The elements of a list of tagged values that never grows, and so still has them after its
 * header. */
#define CHALK_SLOTS(list) ((chalk_value *)(void *)((char *)(list) + CHALK_LIST_SIZE))

/* part: chalk_layout */
/* How large a record is, and where in it the references are: first its strings, and then its lists
 * and maps. */
typedef struct {
    size_t size, strings, lists;
    const size_t *offsets;
} chalk_layout;

/* part: chalk_layout_of */
/* The layout of a kind of record. It is defined after the program's structs. */
CHALK_MAYBE_UNUSED static const chalk_layout *chalk_layout_of(unsigned kind);

/* part: CHALK_FIELD */
/* One of the references in a record that is an element, by its number in the layout. */
#define CHALK_FIELD(type, list, layout, position, number) \
    (*(type *)(void *)((char *)(list)->items + (position) * (layout)->size + \
                       (layout)->offsets[number]))

/* part: chalk_item_size */
/* The bytes that one element of a kind takes. */
static inline size_t chalk_item_size(unsigned kind) {
#ifdef CHALK_STORES_RECORDS
    if (kind >= CHALK_FIRST_RECORD) return chalk_layout_of(kind)->size;
#endif
    switch (kind) {
    case CHALK_BOOL: return sizeof(bool);
    case CHALK_INT: return sizeof(int32_t);
    case CHALK_FLOAT: return sizeof(double);
    case CHALK_WIDE_INT: return sizeof(chalk_wide_item);
    case CHALK_VALUE: return sizeof(chalk_value);
    default: return sizeof(void *);
    }
}

/* part: chalk_has_outgrown */
/* Whether the elements have moved to a block of their own. */
static inline bool chalk_has_outgrown(const chalk_list *list) {
    return list->capacity > list->inner_capacity;
}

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
