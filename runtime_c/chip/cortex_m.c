/* What is particular to Cortex-M. */

/* part: CHALK_REGISTER */
/* A register of the chip, by its address. */
#define CHALK_REGISTER(address) (*(volatile uint32_t *)(address))

/* part: chalk_serial_listen */
/* Lets the serial line's interrupt through, or holds it back. Each bit of these registers stands
 * for one interrupt (NVIC_Type in Arm's core_cm0.h and core_cm3.h). */
#ifdef CHALK_TERMINAL
static void chalk_serial_listen(bool is_on) {
    const uint32_t iser = 0xE000E100, icer = 0xE000E180, ispr = 0xE000E200;
    const uint32_t word = CHALK_SERIAL_INTERRUPT / 32 * 4, bit = 1u << CHALK_SERIAL_INTERRUPT % 32;
    CHALK_REGISTER((is_on ? iser : icer) + word) = bit;
    /* Raising it makes the handler look for a byte that it has had to leave. */
    if (is_on) CHALK_REGISTER(ispr + word) = bit;
}
#endif

/* part: start_up */
/* The handler of a fault. A breakpoint inside it would lock the processor up, so it returns at
 * once, but to chalk_fault. For that it changes the PC and the status that were saved on the stack,
 * where the Thumb bit moves from the first to bit 24 of the second. */
void chalk_leave_handler(void);
__asm__(".pushsection .text.chalk_leave_handler, \"ax\"\n"
        ".syntax unified\n"
        ".thumb_func\n"
        "chalk_leave_handler:\n"
        "    ldr r0, =chalk_fault\n"
        "    movs r1, #1\n"
        "    bics r0, r1\n"
        "    str r0, [sp, #24]\n"
        "    lsls r1, r1, #24\n"
        "    str r1, [sp, #28]\n"
        "    bx lr\n"
        ".ltorg\n"
        ".popsection");

/* part: start_up */
/* The vector table, from which the chip takes its stack and its first instruction. */
__attribute__((used, section(".isr_vector"))) static const struct {
    char *stack;
    void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
#ifdef CHALK_LISTENS
    void (*unused[12 + CHALK_SERIAL_INTERRUPT])(void), (*serial)(void);
} chalk_vectors = {_estack, Reset_Handler, chalk_leave_handler, chalk_leave_handler, {NULL},
                   chalk_receive};
#else
} chalk_vectors = {_estack, Reset_Handler, chalk_leave_handler, chalk_leave_handler};
#endif
