/* What is particular to RISC-V. */

/* part: start_up */
/* The chip starts here. It needs a stack, and somewhere to go on a fault. */
__asm__(".pushsection .isr_vector, \"ax\"\n"
        ".option push\n"
        ".option arch, +zicsr\n"
        ".global chalk_entry\n"
        "chalk_entry:\n"
        "    la sp, _estack\n"
        "    la t0, chalk_fault\n"
        "    csrw mtvec, t0\n"
        "    j Reset_Handler\n"
        ".option pop\n"
        ".popsection");
