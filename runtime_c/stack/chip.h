/* On a chip the heap grows up from the end of the variables, and the stack down towards it. */

/* part: CHALK_STACK_DEPTH CHALK_STACK_MARGIN CHALK_STACK_FRAME */
/* The most stack that is used without recursion; the most that is used below a recursive function's
 * frame; and how much more a recursive call needs. When chalkc builds an image it works these out
 * from the C compiler's own frame sizes, and has the linker put them in. */
#if defined(CHALK_MEASURED_STACK)
extern char chalk_stack_depth[], chalk_stack_margin[], chalk_stack_frame[];
#define CHALK_STACK_DEPTH ((uintptr_t)chalk_stack_depth)
#define CHALK_STACK_MARGIN ((uintptr_t)chalk_stack_margin)
#define CHALK_STACK_FRAME ((uintptr_t)chalk_stack_frame)
#else
#if !defined(CHALK_STACK_MARGIN)
#define CHALK_STACK_MARGIN CHALK_ALL_FRAMES
#endif
#define CHALK_STACK_DEPTH 0
#define CHALK_STACK_FRAME 0
#endif

/* part: chalk_heap_end */
/* The heap grows up from the end of the variables to here. */
extern char _ebss[], _estack[];
static char *chalk_heap_end = _ebss;

/* part: chalk_unused_memory */
/* The bytes between the heap and the stack. Out of line, so that its variable lies below the whole
 * of its caller's frame. */
CHALK_OUT_OF_LINE static size_t chalk_unused_memory(void) {
    char top;
    uintptr_t lowest = (uintptr_t)chalk_heap_end + CHALK_STACK_MARGIN;
    return (uintptr_t)&top > lowest ? (size_t)((uintptr_t)&top - lowest) : 0;
}

/* part: chalk_stack_is_full */
/* Whether another recursive call would run into the heap. */
static inline bool chalk_stack_is_full(void) {
    return chalk_unused_memory() <= CHALK_STACK_FRAME;
}
