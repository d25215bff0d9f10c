/* Freeing the lists and maps that contain one another, which counting alone never does. Only a
 * program that may form such a cycle has this. */

#ifdef CHALK_COLLECTS_CYCLES
/* part: chalk_plan_collection */
/* A collection takes time in proportion to the memory in use. Letting that double before the next
 * one keeps the total linear. */
static void chalk_plan_collection(void) {
#ifdef CHALK_BARE_METAL
    size_t growth = chalk_bytes_in_use + 128;
#else
    size_t growth = chalk_bytes_in_use + 65536;
#endif
#ifdef CHALK_GRADED
    /* Small blocks that have been freed stay in their pools, so cycles must not fill the limit. */
    while (chalk_bytes_in_use + 2 * (uint64_t)growth > CHALK_MEMORY_LIMIT &&
           growth > CHALK_MEMORY_LIMIT / 32) {
        growth /= 2;
    }
#endif
    chalk_next_collection = chalk_bytes_in_use + growth;
    if (chalk_next_collection < growth) chalk_next_collection = SIZE_MAX;
}

/* part: chalk_collect_cycles */
/* This is trial deletion, over all the lists at once.
 *
 * 1. Take away every reference that one list has to another. What is left of a count comes from a
 *    variable.
 * 2. Go round the ring. A list with no count is set aside. Any other is alive, so its references
 *    are counted again, and any that lead aside bring that list back, to the end of the ring.
 * 3. Free what is still set aside.
 *
 *     v -> A -> B      C <-> D      counts     A 1   B 1   C 1   D 1
 *                                   after 1    A 1   B 0   C 0   D 0
 *                                   after 2    A 1   B 1   C and D are set aside
 *
 * The ring is the queue, so it needs no memory and no recursion. */
CHALK_OUT_OF_LINE static void chalk_collect_cycles(void) {
    static chalk_list set_aside;
    chalk_list *all = &chalk_all_lists, *list, *next, **inner;
    set_aside.previous = set_aside.next = &set_aside;
    for (list = all->next; list != all; list = list->next) {
        for (size_t i = chalk_may_hold_lists(list) ? list->length : 0; i-- > 0;) {
            if ((inner = chalk_inner_list(list, i)) != NULL) (*inner)->life.references--;
        }
    }
    for (list = all->next; list != all; list = next) {
        if (list->life.references == 0) {
            next = list->next;
            list->marks ^= CHALK_IS_ASIDE;
            chalk_leave_ring(list);
            chalk_join_ring(&set_aside, list);
            continue;
        }
        for (size_t i = chalk_may_hold_lists(list) ? list->length : 0; i-- > 0;) {
            if ((inner = chalk_inner_list(list, i)) == NULL) continue;
            (*inner)->life.references++;
            if ((*inner)->marks & CHALK_IS_ASIDE) {
                (*inner)->marks ^= CHALK_IS_ASIDE;
                chalk_leave_ring(*inner);
                chalk_join_ring(all, *inner);
            }
        }
        next = list->next;
    }
    for (list = set_aside.next; list != &set_aside; list = next) {
        next = list->next;
        for (size_t i = list->kind == CHALK_INT ? 0 : list->length; i-- > 0;) {
            chalk_value item = chalk_load(list, i);
            if (item.tag == CHALK_STRING) chalk_release_string(item.as.string);
        }
        chalk_free_storage(list);
    }
    chalk_plan_collection();
}

/* part: chalk_collect_at_end */
/* Only a leak detector cares about the last cycles. The ring must hide nothing else from it. */
static void chalk_collect_at_end(void) {
    if (!CHALK_SANITIZED) return;
    chalk_collect_cycles();
    chalk_all_lists.previous = chalk_all_lists.next = NULL;
}
#endif
