/* From reset to main on Cortex-M and RISC-V. The linker's symbols have the names that vendors'
 * scripts use. */

/* part: start_up */
/* Where the linker has put the variables, their first values and the stack. */
extern char _sidata[], _sdata[], _edata[], _sbss[], _ebss[], _estack[];
int main(void);

/* part: start_up */
/* Any fault of the processor ends the program, instead of hanging it. */
__attribute__((used, aligned(4))) static void chalk_fault(void) {
    chalk_exit(99);
}

/* part: start_up */
/* Gives the variables their first values and runs main. The chip starts here. */
void Reset_Handler(void) {
    const char *from = _sidata;
    for (volatile char *to = _sdata; to != _edata; to++) *to = *from++;
    for (volatile char *to = _sbss; to != _ebss; to++) *to = 0;
    chalk_port_start();
    chalk_exit(main());
}
#if defined(__riscv)
__asm__(".pushsection .isr_vector, \"ax\"\n.option push\n.option arch, +zicsr\n"
        "la sp, _estack\nla t0, chalk_fault\ncsrw mtvec, t0\nj Reset_Handler\n"
        ".option pop\n.popsection");
#else
__attribute__((used, section(".isr_vector"))) static const struct {
    char *stack;
    void (*handlers[3])(void);
} chalk_vectors = {_estack, {Reset_Handler, chalk_fault, chalk_fault}};
#endif
