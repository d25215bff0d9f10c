/* Memory for strings and lists. Whoever frees a block says how large it is, so blocks need no
 * header. */

/* part: chalk_out_of_memory */
/* Reports that memory has run out. */
CHALK_FATAL static void chalk_out_of_memory(chalk_place at) {
    chalk_fail(at, CHALK_TEXT("out of memory"));
}

#ifdef CHALK_COLLECTS_CYCLES
/* part: chalk_bytes_in_use chalk_next_collection */
/* The size of all the blocks together, and the size at which to look for cycles next. */
static size_t chalk_bytes_in_use, chalk_next_collection;

/* part: chalk_collect_cycles */
/* Frees the lists and maps that only one another keep alive. */
CHALK_OUT_OF_LINE static void chalk_collect_cycles(void);

/* part: chalk_count_bytes */
/* Counts memory that is about to be taken. So any allocation may collect cycles, and whatever makes
 * one must have counted every reference that it still needs. */
static inline void chalk_count_bytes(size_t size) {
    if (chalk_bytes_in_use + size > chalk_next_collection) chalk_collect_cycles();
    chalk_bytes_in_use += size;
}
#endif

/* part: chalk_new_memory */
/* A block from the port, unless it has none. */
static void *chalk_new_memory(size_t size, chalk_place at) {
    void *memory = chalk_port_allocate(size);
#ifdef CHALK_COLLECTS_CYCLES
    if (memory == NULL) {
        chalk_collect_cycles();
        memory = chalk_port_allocate(size);
    }
#endif
    if (memory == NULL) chalk_out_of_memory(at);
    return memory;
}

/* part: CHALK_LONGEST */
/* The most bytes in a string or elements in a list. */
#define CHALK_LONGEST (SIZE_MAX / 4 < INT32_MAX ? SIZE_MAX / 4 : (size_t)INT32_MAX)

#ifdef CHALK_BARE_METAL
/* part: CHALK_POOLED */
/* Whether blocks of a size are kept for reuse. On a chip none are. */
#define CHALK_POOLED(size) 0

/* part: chalk_allocate */
/* Gives a block of memory, or stops the program. */
static void *chalk_allocate(size_t size, chalk_place at) {
#ifdef CHALK_COLLECTS_CYCLES
    chalk_count_bytes(size);
#endif
    return chalk_new_memory(size, at);
}

/* part: chalk_free */
/* Gives back a block of this size. */
static inline void chalk_free(void *block, size_t size) {
#ifdef CHALK_COLLECTS_CYCLES
    chalk_bytes_in_use -= size;
#endif
    chalk_port_free(block, size);
}
#else
/* part: CHALK_POOLED */
/* Small blocks come from a list of free ones for each size, which is several times faster than
 * malloc. A sanitizer has to see every block, so under one nothing is pooled. */
#define CHALK_POOLED(size) (!CHALK_SANITIZED && (size) <= 128)

/* part: chalk_pools */
/* The first free block of each size. Each starts with the address of the next. */
static void *chalk_pools[128 / 16 + 1];

/* part: chalk_new_block */
/* Cuts a block from a larger chunk. Chunks are kept, in a chain, until the program ends. */
CHALK_NOW_AND_THEN CHALK_OUT_OF_LINE static void *chalk_new_block(size_t size, chalk_place at) {
    static void *last_chunk;
    static size_t left;
    if (left < size + 16) {
        void **chunk = (void **)chalk_new_memory(32768, at);
        *chunk = last_chunk;
        last_chunk = chunk;
        left = 32768;
    }
    left -= size;
    return (char *)last_chunk + left;
}

/* part: chalk_allocate */
/* Gives a block of memory, or stops the program. */
static inline void *chalk_allocate(size_t size, chalk_place at) {
    void *block;
#ifdef CHALK_COLLECTS_CYCLES
    chalk_count_bytes(size);
#endif
    if (!CHALK_POOLED(size)) return chalk_new_memory(size, at);
    block = chalk_pools[(size + 15) / 16];
    if (block == NULL) return chalk_new_block((size + 15) / 16 * 16, at);
    chalk_copy(&chalk_pools[(size + 15) / 16], block, sizeof block);
    return block;
}

/* part: chalk_free */
/* Gives back a block of this size. */
static inline void chalk_free(void *block, size_t size) {
#ifdef CHALK_COLLECTS_CYCLES
    chalk_bytes_in_use -= size;
#endif
    if (CHALK_POOLED(size)) {
        chalk_copy(block, &chalk_pools[(size + 15) / 16], sizeof block);
        chalk_pools[(size + 15) / 16] = block;
    } else {
        chalk_port_free(block, size);
    }
}
#endif

/* part: chalk_enlarge */
/* Gives a larger block with the same contents. */
static void *chalk_enlarge(void *block, size_t size, size_t new_size, chalk_place at) {
    void *moved;
    if (CHALK_POOLED(size)) {
        moved = chalk_allocate(new_size, at);
        chalk_copy(moved, block, size);
        chalk_free(block, size);
        return moved;
    }
#ifdef CHALK_COLLECTS_CYCLES
    chalk_count_bytes(new_size - size);
    moved = chalk_port_resize(block, size, new_size);
    if (moved != NULL) return moved;
    chalk_collect_cycles();
#endif
    moved = chalk_port_resize(block, size, new_size);
    if (moved == NULL) chalk_out_of_memory(at);
    return moved;
}

/* part: CHALK_HEADROOM */
/* What to add when something of this size has to grow, so that growing step by step takes linear
 * time. */
#ifdef CHALK_BARE_METAL
#define CHALK_HEADROOM(size) ((size) / 4 + 2)
#else
#define CHALK_HEADROOM(size) ((size) / 2 + 8)
#endif
