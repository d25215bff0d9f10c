/* What a C compiler may call even when there is no C library. The linker drops whichever it does
 * not. */

/* part: start_up */
/* A compiler may call this even when there is no C library. Volatile, or the compiler would turn
 * each loop back into a call of the function itself. Upwards, since avr-libc's memmove counts on
 * that. */
__attribute__((weak)) void *memcpy(void *to, const void *from, size_t count) {
    for (size_t i = 0; i < count; i++) ((volatile char *)to)[i] = ((const char *)from)[i];
    return to;
}

/* part: start_up */
/* And this. */
__attribute__((weak)) void *memset(void *to, int byte, size_t count) {
    while (count-- > 0) ((volatile char *)to)[count] = (char)byte;
    return to;
}

#ifdef CHALK_WITH_C
/* part: start_up */
/* Other C files may need these two as well. On AVR they have avr-libc's. */
#if !defined(__AVR__)
__attribute__((weak)) void *memmove(void *to, const void *from, size_t count) {
    bool is_downwards = (uintptr_t)to < (uintptr_t)from;
    for (size_t done = 0; done < count; done++) {
        size_t i = is_downwards ? done : count - 1 - done;
        ((volatile char *)to)[i] = ((const char *)from)[i];
    }
    return to;
}
__attribute__((weak)) int memcmp(const void *first, const void *second, size_t count) {
    const volatile unsigned char *a = first, *b = second;
    for (size_t i = 0; i < count; i++) {
        if (a[i] != b[i]) return a[i] - b[i];
    }
    return 0;
}
#endif
#endif
