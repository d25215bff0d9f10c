/* What a C compiler may call even when there is no C library. The linker drops whichever it does
 * not. */

/* part: start_up */
/* A compiler may call this even when there is no C library. Volatile, or the compiler would turn
 * each loop back into a call of the function itself. */
__attribute__((weak)) void *memcpy(void *to, const void *from, size_t count) {
    while (count-- > 0) ((volatile char *)to)[count] = ((const char *)from)[count];
    return to;
}

/* part: start_up */
/* And this. */
__attribute__((weak)) void *memset(void *to, int byte, size_t count) {
    while (count-- > 0) ((volatile char *)to)[count] = (char)byte;
    return to;
}
