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
int main(void);

/* part: start_up */
/* A fault of the processor ends the program. With no debugger, asking one to end it is a second
 * fault. */
__attribute__((used, aligned(4))) static void chalk_fault(void) {
    static bool has_faulted;
    if (has_faulted) chalk_halt();
    has_faulted = true;
    chalk_exit(99);
}

/* part: chalk_construct */
/* Runs the constructors that other C files have. Weak, since a linker script need not list any. */
extern void (*const __init_array_start[])(void) __attribute__((weak));
extern void (*const __init_array_end[])(void) __attribute__((weak));
static void chalk_construct(void) {
    uintptr_t bytes = (uintptr_t)__init_array_end - (uintptr_t)__init_array_start;
    for (size_t i = 0; i < bytes / sizeof *__init_array_start; i++) __init_array_start[i]();
}

/* part: start_up */
/* Gives the variables their first values and runs main. */
void Reset_Handler(void) {
    const char *from = _sidata;
    for (volatile char *to = _sdata; to != _edata; to++) *to = *from++;
    for (volatile char *to = _sbss; to != _ebss; to++) *to = 0;
    /* No use of a variable may be moved to before this. */
    __asm__ volatile("" : : : "memory");
#ifdef CHALK_TERMINAL
    chalk_open_line();
#endif
    chalk_port_start();
#ifdef CHALK_WITH_C
    chalk_construct();
#endif
    chalk_exit(main());
}
