/* Maps: hash tables that keep their keys in the order in which they were put in.
 *
 * A map is a list of its values, so whatever counts, frees or collects lists serves for maps too.
 * Each value has an entry at the same position, with its key and three links:
 *
 *     position     0        1        2        buckets    0: 2    1: -    2: 1    3: -
 *     value        20       19       31
 *     key          "Ann"    "Bo"     "Cy"     "Ann" and "Cy" share bucket 0
 *     next         -        -        0        the rest of the bucket
 *     earlier      2        0        1        a ring, in the order of putting in
 *     later        1        2        0
 *
 * Taking a key out moves the last entry into the gap, so there are no holes to step over. */

/* part: chalk_map */
/* A map, as the list of its values. */
typedef chalk_list chalk_map;

/* part: chalk_retain_map */
/* Counts one more reference to a map. */
#define chalk_retain_map chalk_retain_list

/* part: chalk_release_map */
/* Gives up a reference to a map, and frees the map if it was the last. */
#define chalk_release_map chalk_release_list

/* part: chalk_set_map */
/* Stores a map in a place, and releases the one that was there. */
#define chalk_set_map chalk_set_list

/* part: chalk_key */
/* A key, with its hash. One that no map may have is never found, and is refused only then. */
typedef struct {
    union {
        chalk_string *text;
#ifdef CHALK_DYNAMIC
        int32_t number;
#else
        double number;
#endif
    } as;
    unsigned hash;
    unsigned char kind;
} chalk_key;

/* part: chalk_map_entry CHALK_NO_ENTRY */
/* A key in a map, and the positions of its neighbours. */
typedef struct {
    chalk_key key;
    unsigned next, earlier, later;
} chalk_map_entry;
#define CHALK_NO_ENTRY (~0u)

/* part: chalk_table CHALK_TABLE */
/* The whole of a map. There is room for a power of two of entries, and twice as many buckets. */
typedef struct {
    chalk_list values;
    chalk_map_entry *entries;
    unsigned *buckets;
    unsigned room, first;
} chalk_table;
#define CHALK_TABLE(map) ((chalk_table *)(void *)(map))

/* part: chalk_mix */
/* Makes the low bits, which choose the bucket, depend on all the others. */
static inline unsigned chalk_mix(uint32_t bits) {
    bits = (bits ^ bits >> 16) * UINT32_C(0x85ebca6b);
    bits = (bits ^ bits >> 13) * UINT32_C(0xc2b2ae35);
    return (unsigned)(bits ^ bits >> 16);
}

/* part: chalk_hash_i32 */
/* Each run of 64 integers gets neighbouring buckets, which spares the processor's cache when keys
 * come in sequence. The runs themselves are scattered. */
static inline unsigned chalk_hash_i32(int32_t number) {
    return (unsigned)number + chalk_mix((uint32_t)number >> 6);
}

/* part: chalk_text_key */
/* A string as a key, hashed by FNV-1a. It takes no reference. */
static inline chalk_key chalk_text_key(chalk_string *text) {
    chalk_key key;
    uint32_t hash = UINT32_C(2166136261);
    for (size_t i = 0; i < text->length; i++) {
        hash = (hash ^ (uint32_t)chalk_byte(text, i)) * UINT32_C(16777619);
    }
    key.as.text = text;
    key.hash = (unsigned)(hash ^ hash >> 15);
    key.kind = CHALK_STRING;
    return key;
}

/* part: chalk_number_key */
/* A number as a key. */
#ifdef CHALK_DYNAMIC
static inline chalk_key chalk_number_key(int32_t number) {
    chalk_key key = {{NULL}, 0, CHALK_INT};
    key.as.number = number;
    key.hash = chalk_hash_i32(number);
    return key;
}
#else
static inline chalk_key chalk_number_key(double number) {
    chalk_key key = {{NULL}, 0, CHALK_FLOAT};
    uint32_t halves[2] = {0, 0};
    if (number > -2e9 && number < 2e9 && (int32_t)number == number) {
        key.as.number = number == 0 ? 0 : number; /* -0 is the key 0. */
        key.hash = chalk_hash_i32((int32_t)number);
    } else {
        chalk_copy(halves, &number, sizeof number);
        key.as.number = number;
        key.hash = chalk_mix(halves[0] * UINT32_C(0x9e3779b1) + halves[1]);
    }
    return key;
}
#endif

/* part: chalk_value_key */
/* A tagged value as a key. */
static inline chalk_key chalk_value_key(chalk_value value) {
    chalk_key key;
    if (value.tag == CHALK_STRING) return chalk_text_key(value.as.string);
    key = chalk_number_key(value.tag == CHALK_INT ? value.as.integer : 0);
    key.kind = (unsigned char)value.tag;
    return key;
}

/* part: chalk_key_value */
/* A key as a tagged value. It takes no reference. */
static inline chalk_value chalk_key_value(chalk_key key) {
    return key.kind == CHALK_STRING ? chalk_of_string(key.as.text) : chalk_of_int(key.as.number);
}

/* part: chalk_same_key */
/* Whether two keys are equal. It asks the kind of `b`, the one that is sought: if that is a
 * constant, gcc then sees that a number is never taken for an address. */
static inline bool chalk_same_key(const chalk_key *a, const chalk_key *b) {
    if (a->hash != b->hash || a->kind != b->kind) return false;
    if (b->kind != CHALK_STRING) return a->as.number == b->as.number;
    return a->as.text == b->as.text || chalk_same_string(a->as.text, b->as.text);
}

/* part: chalk_require_key */
/* Stops the program unless a map could have this key. */
static inline void chalk_require_key(chalk_key key, chalk_place at) {
#ifdef CHALK_DYNAMIC
    if (key.kind == CHALK_STRING || key.kind == CHALK_INT) return;
    chalk_wrong_type(CHALK_TEXT("a key must be an int or a string, not "), (chalk_kind)key.kind,
                     CHALK_TEXT(""), at);
#else
    if (key.kind == CHALK_STRING || key.as.number == key.as.number) return;
    chalk_fail(at, CHALK_TEXT("NaN cannot be a key"));
#endif
}

/* part: chalk_no_such_key */
/* Reports a key that a map does not have, after some words. */
CHALK_FATAL static void chalk_no_such_key(const char *words, chalk_key key, chalk_place at) {
    chalk_begin_error(at);
    chalk_say(words);
    CHALK_SAY("the map has no key ");
    if (key.kind == CHALK_STRING) chalk_say_quoted(key.as.text);
#ifdef CHALK_DYNAMIC
    else chalk_print_i32(key.as.number);
#else
    else chalk_print_float(key.as.number);
#endif
    chalk_end_error();
}

/* part: chalk_bucket */
/* Where the chain of entries with this hash starts. */
static inline unsigned *chalk_bucket(const chalk_table *table, unsigned hash) {
    return &table->buckets[hash & (2 * table->room - 1)];
}

/* part: chalk_find_key */
/* The position of a key, or CHALK_NO_ENTRY. */
static inline unsigned chalk_find_key(chalk_map *map, chalk_key key, chalk_place at) {
    const chalk_table *table = CHALK_TABLE(map);
    unsigned position = map->length == 0 ? CHALK_NO_ENTRY : *chalk_bucket(table, key.hash);
    for (; position != CHALK_NO_ENTRY; position = table->entries[position].next) {
        if (chalk_same_key(&table->entries[position].key, &key)) return position;
    }
    chalk_require_key(key, at);
    return CHALK_NO_ENTRY;
}

/* part: chalk_position_of_key */
/* The position of a key that a map must have. */
static inline size_t chalk_position_of_key(chalk_map *map, chalk_key key, chalk_place at) {
    unsigned position = chalk_find_key(map, key, at);
    if (position == CHALK_NO_ENTRY) chalk_no_such_key(CHALK_TEXT(""), key, at);
    return position;
}

/* part: chalk_lookup CHALK_LOOKUP */
/* map[key], checked, to be read or assigned. */
static inline void *chalk_lookup(chalk_map *map, size_t size, chalk_key key, chalk_place at) {
    return (char *)map->items + chalk_position_of_key(map, key, at) * size;
}
#define CHALK_LOOKUP(type, map, key, at) (*(type *)chalk_lookup(map, sizeof(type), key, at))

/* part: chalk_map_contains */
/* contains(map, key), checked. */
static inline bool chalk_map_contains(chalk_map *map, chalk_key key, chalk_place at) {
    return chalk_find_key(map, key, at) != CHALK_NO_ENTRY;
}

/* part: chalk_new_map */
/* An empty map, for values of this kind. */
static chalk_map *chalk_new_map(unsigned kind, chalk_place at) {
    chalk_table *table = (chalk_table *)chalk_allocate(sizeof *table, at);
    chalk_start_list(&table->values, kind, 0);
    table->values.marks = CHALK_IS_MAP;
    table->entries = NULL;
    table->buckets = NULL;
    table->room = table->first = 0;
    return &table->values;
}

/* part: chalk_free_map */
/* Frees what a map has besides its values. */
static void chalk_free_map(chalk_list *map) {
    chalk_table *table = CHALK_TABLE(map);
    for (size_t i = 0; i < map->length; i++) {
        const chalk_key *key = &table->entries[i].key;
        if (key->kind == CHALK_STRING) chalk_release_string(key->as.text);
    }
    if (table->room > 0) {
        chalk_free(table->entries, table->room * sizeof *table->entries);
        chalk_free(table->buckets, table->room * (2 * sizeof *table->buckets));
    }
    chalk_free(table, sizeof *table);
}

/* part: chalk_chain_entry */
/* Puts an entry at the start of its bucket. */
static inline void chalk_chain_entry(chalk_table *table, unsigned position) {
    unsigned *bucket = chalk_bucket(table, table->entries[position].key.hash);
    table->entries[position].next = *bucket;
    *bucket = position;
}

/* part: chalk_grow_table */
/* Doubles the room for entries until this many fit, and sorts them into new buckets. */
CHALK_OUT_OF_LINE static void chalk_grow_table(chalk_table *table, size_t count, chalk_place at) {
    size_t size = sizeof *table->entries, old = table->room, room = old == 0 ? 2 : old;
    unsigned *buckets;
    if (count > SIZE_MAX / 4 / size || count > CHALK_NO_ENTRY / 4) chalk_out_of_memory(at);
    while (room < count) room *= 2;
    buckets = (unsigned *)chalk_allocate(2 * room * sizeof *buckets, at);
    if (old == 0) {
        table->entries = (chalk_map_entry *)chalk_allocate(room * size, at);
    } else {
        void *entries = chalk_enlarge(table->entries, old * size, room * size, at);
        table->entries = (chalk_map_entry *)entries;
        chalk_free(table->buckets, 2 * old * sizeof *buckets);
    }
    table->buckets = buckets;
    table->room = (unsigned)room;
    for (size_t i = 0; i < 2 * room; i++) buckets[i] = CHALK_NO_ENTRY;
    for (unsigned i = 0; i < table->values.length; i++) chalk_chain_entry(table, i);
}

/* part: chalk_add_key */
/* Adds a key that a map does not have, and gives the position of its value for the caller to
 * fill. */
CHALK_OUT_OF_LINE static unsigned chalk_add_key(chalk_map *map, chalk_key key, chalk_place at) {
    chalk_table *table = CHALK_TABLE(map);
    unsigned position = (unsigned)map->length;
    chalk_map_entry *entries;
    if (position == table->room) chalk_grow_table(table, map->length + 1, at);
    chalk_new_item(map, 0, at);
    if (key.kind == CHALK_STRING) chalk_retain_string(key.as.text);
    entries = table->entries;
    if (position == 0) table->first = entries[0].earlier = 0;
    entries[position].key = key;
    entries[position].earlier = entries[table->first].earlier;
    entries[position].later = table->first;
    entries[entries[position].earlier].later = position;
    entries[table->first].earlier = position;
    chalk_chain_entry(table, position);
    return position;
}

/* part: chalk_link_to */
/* The bucket, or the `next` of another entry, that leads to an entry. */
static unsigned *chalk_link_to(const chalk_table *table, unsigned position) {
    unsigned *link = chalk_bucket(table, table->entries[position].key.hash);
    while (*link != position) link = &table->entries[*link].next;
    return link;
}

/* part: chalk_remove_key */
/* Takes out a key, checked, and gives its position. The last entry has moved there, and the caller
 * does the same with the last value. */
static unsigned chalk_remove_key(chalk_map *map, chalk_key key, chalk_place at) {
    chalk_table *table = CHALK_TABLE(map);
    chalk_map_entry *entries = table->entries, gone;
    unsigned position = chalk_find_key(map, key, at), last;
    if (position == CHALK_NO_ENTRY) {
        chalk_no_such_key(CHALK_TEXT("remove() has nothing to take: "), key, at);
    }
    gone = entries[position];
    *chalk_link_to(table, position) = gone.next;
    entries[gone.earlier].later = gone.later;
    entries[gone.later].earlier = gone.earlier;
    if (table->first == position) table->first = gone.later;
    if (gone.key.kind == CHALK_STRING) chalk_release_string(gone.key.as.text);
    last = (unsigned)--map->length;
    if (position != last) {
        unsigned earlier = entries[last].earlier, later = entries[last].later;
        *chalk_link_to(table, last) = position;
        entries[earlier].later = entries[later].earlier = position;
        if (table->first == last) table->first = position;
        entries[position] = entries[last];
    }
    return position;
}

/* part: chalk_next_position */
/* Goes through the positions of a map in the order of its keys. CHALK_NO_ENTRY comes before the
 * first, and after the last. */
static inline unsigned chalk_next_position(chalk_map *map, unsigned position) {
    const chalk_table *table = CHALK_TABLE(map);
    if (position == CHALK_NO_ENTRY) return map->length == 0 ? CHALK_NO_ENTRY : table->first;
    position = table->entries[position].later;
    return position == table->first ? CHALK_NO_ENTRY : position;
}

/* part: CHALK_EACH_KEY CHALK_KEY_AT */
/* The head of a loop over the positions of a map, and the key at one. */
#define CHALK_EACH_KEY(i, map) \
    for (unsigned i = CHALK_NO_ENTRY; (i = chalk_next_position(map, i)) != CHALK_NO_ENTRY;)
#define CHALK_KEY_AT(map, i) (CHALK_TABLE(map)->entries[i].key)

/* part: chalk_copy_map */
/* A new map of the same keys and values. */
static chalk_map *chalk_copy_map(chalk_map *map, chalk_place at) {
    chalk_map *copy = chalk_new_map(map->kind, at);
    chalk_table *table = CHALK_TABLE(copy);
    if (map->length == 0) return copy;
    chalk_grow_table(table, map->length, at);
    chalk_append_items(copy, map->length, map->items, at);
    table->first = CHALK_TABLE(map)->first;
    for (unsigned i = 0; i < map->length; i++) {
        table->entries[i] = CHALK_TABLE(map)->entries[i];
        if (table->entries[i].key.kind == CHALK_STRING) {
            chalk_retain_string(table->entries[i].key.as.text);
        }
        chalk_chain_entry(table, i);
    }
    return copy;
}
