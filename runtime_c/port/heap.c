/* The allocator for bare metal: first fit from a list of free blocks, which merge with their
 * neighbours. */

/* part: chalk_gap chalk_gaps */
/* A free block of the heap. Free blocks are chained in order of address. Every size is a multiple
 * of this header's, so none is too small. */
typedef struct chalk_gap {
    struct chalk_gap *next;
    size_t size;
} chalk_gap;
static chalk_gap *chalk_gaps;

/* part: CHALK_WHOLE_GAPS */
/* A size, rounded up to such a multiple. */
#define CHALK_WHOLE_GAPS(size) \
    (((size) + sizeof(chalk_gap) - 1) / sizeof(chalk_gap) * sizeof(chalk_gap))

/* part: chalk_extend_heap */
/* Takes memory from between the heap and the stack, or gives NULL. */
static void *chalk_extend_heap(size_t size) {
    uintptr_t end = (uintptr_t)chalk_heap_end;
    char *block = chalk_heap_end + (CHALK_WHOLE_GAPS(end) - end);
    if (size + sizeof(chalk_gap) > chalk_unused_memory()) return NULL;
    if ((uintptr_t)block + size + CHALK_STACK_DEPTH > (uintptr_t)_estack) return NULL;
    chalk_heap_end = block + size;
    return block;
}

/* part: chalk_port_allocate */
/* Takes from the first free block that is large enough. */
CHALK_PORT void *chalk_port_allocate(size_t size) {
    size = CHALK_WHOLE_GAPS(size);
    for (chalk_gap **link = &chalk_gaps; *link != NULL; link = &(*link)->next) {
        chalk_gap *gap = *link;
        if (gap->size < size) continue;
        gap->size -= size;
        if (gap->size == 0) *link = gap->next;
        return (char *)gap + gap->size;
    }
    return chalk_extend_heap(size);
}

/* part: chalk_port_free */
/* Puts a block among the free ones, merged with its neighbours. */
CHALK_PORT void chalk_port_free(void *memory, size_t size) {
    chalk_gap *gap = memory, **link = &chalk_gaps;
    while (*link != NULL && (char *)*link + (*link)->size < (char *)gap) link = &(*link)->next;
    size = CHALK_WHOLE_GAPS(size);
    if (*link != NULL && *link < gap) {
        gap = *link;
        gap->size += size;
    } else {
        *gap = (chalk_gap){*link, size};
        *link = gap;
    }
    if ((char *)gap + gap->size == (char *)gap->next) {
        *gap = (chalk_gap){gap->next->next, gap->size + gap->next->size};
    }
    /* Memory at the end goes back to being shared with the stack. */
    if ((char *)gap + gap->size == chalk_heap_end) {
        chalk_heap_end = (char *)gap;
        *link = NULL;
    }
}

/* part: chalk_port_resize */
/* Enlarges the last block in place, and moves any other. */
CHALK_PORT void *chalk_port_resize(void *memory, size_t size, size_t new_size) {
    void *moved;
    if ((char *)memory + CHALK_WHOLE_GAPS(size) == chalk_heap_end &&
        chalk_extend_heap(CHALK_WHOLE_GAPS(new_size) - CHALK_WHOLE_GAPS(size)) != NULL) {
        return memory;
    }
    moved = chalk_port_allocate(new_size);
    if (moved == NULL) return NULL;
    chalk_copy(moved, memory, size);
    chalk_port_free(memory, size);
    return moved;
}
