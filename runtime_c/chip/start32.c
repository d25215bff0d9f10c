/* From reset to main on Cortex-M and RISC-V. The linker's symbols have the names that vendors'
 * scripts use. */

/* part: chalk_halt */
/* Stops for good. It does not sleep, since a probe may fail to reach a chip that does. */
static void chalk_halt(void) {
    for (;;) continue;
}

/* part: start_up */
/* Where the linker has put the variables, their first values and the stack. */
extern char _sidata[], _sdata[], _edata[], _sbss[], _ebss[], _estack[];

/* part: start_up */
/* A fault of the processor ends the program. With no debugger, asking one to end it is a second
 * fault. That is known by an unlikely number, since the first may have overwritten any variable. */
__attribute__((used, aligned(4))) static void chalk_fault(void) {
    static volatile uint32_t mark;
    if (mark == 0xFA17FA17) chalk_halt();
    mark = 0xFA17FA17;
#ifdef CHALK_TERMINAL
#ifdef CHALK_WITH_C
#ifndef CHALK_SIMULATOR
    CHALK_SAY("the processor faulted\n");
#endif
#endif
#endif
    chalk_exit(99);
}

/* part: chalk_construct chalk_destruct */
/* Run the constructors and destructors that other C files have. The bounds of their tables are
 * weak, since a linker script need not give them. */
extern void (*const __init_array_start[])(void) __attribute__((weak));
extern void (*const __init_array_end[])(void) __attribute__((weak));
extern void (*const __fini_array_start[])(void) __attribute__((weak));
extern void (*const __fini_array_end[])(void) __attribute__((weak));
static void chalk_construct(void) {
    for (ptrdiff_t i = 0; i < __init_array_end - __init_array_start; i++) __init_array_start[i]();
}
static void chalk_destruct(void) {
    for (ptrdiff_t i = __fini_array_end - __fini_array_start; i > 0;) __fini_array_start[--i]();
}

/* part: start_up */
/* Gives the variables their first values and runs main. */
void Reset_Handler(void) {
    const char *from = _sidata;
    for (volatile char *to = _sdata; to != _edata; to++) *to = *from++;
    for (volatile char *to = _sbss; to != _ebss; to++) *to = 0;
    /* No use of a variable may be moved to before this. */
    __asm__ volatile("" : : : "memory");
    chalk_run();
}
