/* The port for any platform with a C library. */

/* part: chalk_port_write chalk_port_read chalk_port_allocate chalk_port_resize chalk_port_free chalk_port_exit */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* part: chalk_port_write */
CHALK_SELDOM CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count) {
    FILE *file = stream == CHALK_OUTPUT ? stdout : stderr;
    if (fwrite(bytes, 1, count, file) == count && fflush(file) == 0) return true;
#if defined(EPIPE)
    /* The reader has seen enough, as with `| head`. */
    if (errno == EPIPE && stream == CHALK_OUTPUT) exit(0);
#endif
    return false;
}

/* part: chalk_port_read */
CHALK_PORT int chalk_port_read(void) {
    return getchar();
}

/* part: chalk_port_allocate */
CHALK_PORT void *chalk_port_allocate(size_t size) {
    return malloc(size);
}

/* part: chalk_port_resize */
CHALK_PORT void *chalk_port_resize(void *memory, size_t size, size_t new_size) {
    (void)size;
    return realloc(memory, new_size);
}

/* part: chalk_port_free */
CHALK_PORT void chalk_port_free(void *memory, size_t size) {
    (void)size;
    free(memory);
}

/* part: chalk_port_exit */
CHALK_PORT void chalk_port_exit(int status) {
#ifdef CHALK_LIBRARY
    exit(status);
#else
    /* Everything has been flushed, and what a failed program still holds is no leak to report. */
    _Exit(status);
#endif
}
