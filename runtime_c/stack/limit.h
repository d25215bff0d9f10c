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

/* part: chalk_stack_is_full */
/* Whether the stack has passed that limit. */
static inline bool chalk_stack_is_full(void) {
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
    uint64_t margin = CHALK_STACK_FOR(CHALK_ALL_FRAMES) + bytes / 16;
    size_t usable = bytes - (margin < bytes / 2 ? (size_t)margin : bytes / 2);
    uintptr_t top = chalk_stack_pointer();
    chalk_stack_limit = top > usable ? top - usable : 0;
}
