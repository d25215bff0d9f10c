/* The guard against runaway recursion. */

/* part: chalk_deeper */
/* Comes before each recursive call, and gives the number of calls that the callee may still make.
 * Counting stops a recursion at the same call everywhere, even one that the C compiler has turned
 * into a loop. The stack is measured too, since only the C compiler knows how large a frame is. */
#if defined(__wasm__)
static chalk_place chalk_last_call = CHALK_AT(1, 1);
/* A WebAssembly engine has a second stack, which no program can see. chalkc's launcher calls this
 * if it fills. */
__attribute__((export_name("chalk_engine_overflow"))) void chalk_engine_overflow(void) {
    chalk_fail(chalk_last_call, "stack overflow");
}
#endif
#ifdef CHALK_BARE_METAL
/* Out of line, which saves flash, and lets chalkc see in the compiled code which functions
 * recurse. */
CHALK_OUT_OF_LINE static int32_t chalk_deeper(int32_t depth, chalk_place at) {
#else
static inline int32_t chalk_deeper(int32_t depth, chalk_place at) {
#endif
#if defined(__wasm__)
    chalk_last_call = at;
#endif
    if (depth <= 0 || chalk_stack_is_full()) chalk_fail(at, CHALK_TEXT("stack overflow"));
    return depth - 1;
}

#ifdef CHALK_LIBRARY
/* part: chalk_outermost_call chalk_enter_library */
/* Where on the stack the outermost call from C began, or 0. A hook that jumps away leaves it set,
 * so after an error it is believed only by a call that lies within that call's share of the
 * stack. */
static uintptr_t chalk_outermost_call;

/* Starts a call from C. One that comes back in from C that we called shares the stack of the first.
 * Gives what chalk_outermost_call has to be set to afterwards. */
static uintptr_t chalk_enter_library(chalk_place at) {
    uintptr_t here = chalk_stack_pointer(), outermost = chalk_outermost_call;
    if (here < outermost && (!chalk_may_have_jumped || outermost - here < CHALK_STACK_BYTES)) {
        chalk_deeper(1, at);
        return outermost;
    }
    chalk_use_stack(CHALK_STACK_BYTES);
    chalk_outermost_call = here;
    chalk_may_have_jumped = false;
    return 0;
}
#endif
