/* Where a program shares no memory between its stack and its heap, the stack has a fixed limit. */

/* part: chalk_stack_pointer */
/* How far down the stack is. An instruction, where one is known, since asking for the frame's
 * address costs gcc some optimisations. */
static inline uintptr_t chalk_stack_pointer(void) {
    uintptr_t pointer;
#if defined(__GNUC__) && defined(__x86_64__) && !defined(__ILP32__)
    __asm__("mov {%%rsp, %0|%0, rsp}" : "=r"(pointer));
#elif defined(__GNUC__) && defined(__aarch64__)
    __asm__("mov %0, sp" : "=r"(pointer));
#elif defined(__GNUC__)
    pointer = (uintptr_t)__builtin_frame_address(0);
#else
    pointer = (uintptr_t)&pointer;
#endif
    return pointer;
}

/* part: chalk_stack_limit */
/* The lowest address to which recursion may take the stack. */
static uintptr_t chalk_stack_limit;

#ifdef CHALK_LIBRARY
/* part: chalk_heap_top */
/* On AVR the firmware's variables and malloc's blocks lie just below the stack, and end here. Weak,
 * since only avr-libc has these names. Elsewhere, or if it is not known, this gives 0. */
#if defined(__AVR__)
extern char __heap_start[] __attribute__((weak)), *__brkval __attribute__((weak));
static inline uintptr_t chalk_heap_top(void) {
    return (uintptr_t)(&__brkval != NULL && __brkval != NULL ? __brkval : __heap_start);
}
#else
#define chalk_heap_top() ((uintptr_t)0)
#endif

/* part: chalk_heap_margin */
/* How far the stack must stay above the heap, if it started above it. */
static size_t chalk_heap_margin;
#endif

/* part: chalk_stack_is_full */
/* Whether the stack has passed that limit. */
static inline bool chalk_stack_is_full(void) {
#ifdef CHALK_LIBRARY
    if (chalk_heap_top() != 0 && chalk_heap_margin != 0 &&
        chalk_stack_pointer() < chalk_heap_top() + chalk_heap_margin) {
        return true;
    }
#endif
    return chalk_stack_pointer() < chalk_stack_limit;
}

/* part: CHALK_STACK_BYTES */
/* The stack that can be counted on without asking for one. */
#if !defined(CHALK_STACK_BYTES)
#ifdef CHALK_BARE_METAL
#define CHALK_STACK_BYTES 2048
#else
#if defined(__unix__) || defined(__APPLE__)
#define CHALK_STACK_BYTES 6000000
#elif defined(__AVR__)
#define CHALK_STACK_BYTES 2048
#else
#define CHALK_STACK_BYTES 900000
#endif
#endif
#endif

/* part: CHALK_STACK_FOR */
/* The stack that variables of this size take. The address sanitizer puts a wide border round each
 * variable. */
#define CHALK_STACK_FOR(bytes) ((uint64_t)(bytes) * (CHALK_SANITIZED ? 4 : 1))

/* part: chalk_use_stack */
/* Lets recursion use this much from here down, less a margin for whatever runs after the last
 * test. */
static void chalk_use_stack(size_t bytes) {
    uintptr_t top = chalk_stack_pointer();
    uint64_t margin;
#ifdef CHALK_LIBRARY
    bool is_above_heap = chalk_heap_top() != 0 && top > chalk_heap_top();
    if (is_above_heap && top - chalk_heap_top() < bytes) bytes = top - chalk_heap_top();
#endif
    margin = CHALK_STACK_FOR(CHALK_ALL_FRAMES) + bytes / 16;
    if (margin > bytes / 2) margin = bytes / 2;
    bytes -= (size_t)margin;
    chalk_stack_limit = top > bytes ? top - bytes : 0;
#ifdef CHALK_LIBRARY
    chalk_heap_margin = is_above_heap ? (size_t)margin : 0;
#endif
}
