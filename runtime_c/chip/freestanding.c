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

#ifdef CHALK_WITH_C
/* part: start_up */
/* And, for other C files, this. The two places may overlap. */
__attribute__((weak)) void *memmove(void *to, const void *from, size_t count) {
    bool is_downwards = (uintptr_t)to < (uintptr_t)from;
    for (size_t done = 0; done < count; done++) {
        size_t i = is_downwards ? done : count - 1 - done;
        ((volatile char *)to)[i] = ((const char *)from)[i];
    }
    return to;
}

/* part: start_up */
/* And this. */
__attribute__((weak)) int memcmp(const void *first, const void *second, size_t count) {
    const volatile unsigned char *a = first, *b = second;
    for (size_t i = 0; i < count; i++) {
        if (a[i] != b[i]) return a[i] - b[i];
    }
    return 0;
}
#endif
