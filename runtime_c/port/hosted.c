/* The port for any platform with a C library. */

/* part: chalk_port_write chalk_port_read chalk_port_allocate chalk_port_resize chalk_port_free chalk_port_exit */
/* The port is built on the C library. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* part: chalk_port_write */
/* Writes to stdout or stderr, and leaves nothing in stdio's buffer. */
CHALK_SELDOM CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count) {
    FILE *file = stream == CHALK_OUTPUT ? stdout : stderr;
    /* What other C has printed comes before the message of an error. */
    if (file == stderr) fflush(stdout);
    if (fwrite(bytes, 1, count, file) == count && fflush(file) == 0 && !ferror(file)) return true;
#if defined(EPIPE)
    /* The reader has seen enough, as with `| head`. */
    if (errno == EPIPE && stream == CHALK_OUTPUT) exit(0);
#endif
    return false;
}

/* part: chalk_port_read */
/* Reads a byte of stdin. */
CHALK_PORT int chalk_port_read(void) {
    return getchar();
}

/* part: chalk_port_allocate */
/* Memory comes from malloc. */
CHALK_PORT void *chalk_port_allocate(size_t size) {
    return malloc(size);
}

/* part: chalk_port_resize */
/* Enlarges a block from malloc. */
CHALK_PORT void *chalk_port_resize(void *memory, size_t size, size_t new_size) {
    (void)size;
    return realloc(memory, new_size);
}

/* part: chalk_port_free */
/* Gives a block back to malloc. */
CHALK_PORT void chalk_port_free(void *memory, size_t size) {
    (void)size;
    free(memory);
}

/* part: chalk_port_exit */
/* Ends the process. */
CHALK_PORT void chalk_port_exit(int status) {
#ifdef CHALK_LIBRARY
    exit(status);
#else
    /* Not `exit`, since what a failed program still holds is no leak to report. */
    fflush(NULL);
    _Exit(status);
#endif
}
