/* How lists are laid out, and the tagged values that they and dynamic variables may hold. */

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
