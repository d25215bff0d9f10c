/* The port for any platform with a C library. */

/* part: chalk_port_write chalk_port_read chalk_await_input chalk_port_seed chalk_port_allocate chalk_port_resize chalk_port_free chalk_port_exit */
/* The port is built on the C library. */
#include <stdio.h>
#include <stdlib.h>

/* part: chalk_is_pipe_closed */
/* Whether a write has just failed because its reader has gone. */
#include <errno.h>
#if defined(_WIN32)
CHALK_WIN32(unsigned long) GetLastError(void);
#endif
static bool chalk_is_pipe_closed(void) {
#if defined(_WIN32)
    const unsigned long broken_pipe = 109, no_data = 232, not_connected = 233;
    unsigned long error = _write(1, "\n", 1) < 0 ? GetLastError() : 0; /* Half a write sets none. */
    return error == broken_pipe || error == no_data || error == not_connected;
#elif defined(__wasi__)
    /* wasmtime gives EIO for all. Only a closed pipe then takes a space but refuses a line end. */
    return errno == EPIPE || (errno == EIO && putchar(' ') > 0 && fflush(stdout) == 0 &&
                              (putchar('\n') < 0 || fflush(stdout) != 0));
#elif defined(EPIPE)
    return errno == EPIPE;
#else
    return false;
#endif
}

/* part: chalk_has_waited */
/* If a call has failed for a signal, or on a non-blocking pipe that is empty or full, this
 * waits until the stream is ready. */
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
#include <errno.h>
#include <poll.h>
#include <unistd.h>
CHALK_SELDOM static bool chalk_has_waited(int stream) {
    struct pollfd wanted = {stream, (short)(stream == 0 ? POLLIN : POLLOUT), 0};
    if (errno != EAGAIN && errno != EINTR) return false;
    poll(&wanted, 1, -1);
    return true;
}
#endif

/* part: chalk_port_write */
/* Writes to stdout or stderr, and leaves nothing in stdio's buffer. */
CHALK_SELDOM CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count) {
    FILE *file = stream == CHALK_OUTPUT ? stdout : stderr;
    /* What other C has printed comes before the message of an error. */
    if (file == stderr) fflush(stdout);
#if defined(_WIN32)
    void *console = chalk_console_of(stream);
    if (console != NULL) return fflush(file) == 0 && chalk_write_console(console, bytes, count);
#endif
#ifdef CHALK_OWNS_STREAMS
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
    /* stdio drops its buffer when a write is refused, so it gets only what cannot be written. */
    while (count > 0) {
        ssize_t written = write(stream, bytes, count);
        if (written < 0 && chalk_has_waited(stream)) continue;
        if (written <= 0) break;
        bytes += written;
        count -= (size_t)written;
    }
#endif
#endif
    if (fwrite(bytes, 1, count, file) == count && fflush(file) == 0 && !ferror(file)) return true;
    /* The reader has seen enough, as with `| head`. */
    if (stream == CHALK_OUTPUT && chalk_is_pipe_closed()) exit(0);
    return false;
}

/* part: chalk_await_input */
/* Takes what stdin has, past stdio where there is a way to. */
CHALK_SELDOM static size_t chalk_await_input(char *bytes, size_t room) {
    chalk_flush();
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
    ssize_t count;
    while ((count = read(0, bytes, room)) < 0 && chalk_has_waited(0)) continue;
    return count > 0 ? (size_t)count : 0;
#else
#if defined(_WIN32)
    void *console = chalk_console_of(0);
    if (console == NULL) {
        int count = _read(0, bytes, (unsigned)room);
        return count > 0 ? (size_t)count : 0;
    }
    int byte = chalk_read_console(console);
#else
    int byte = room > 0 ? getchar() : EOF;
#endif
    bytes[0] = (char)byte;
    return byte >= 0;
#endif
}

/* part: chalk_port_read */
/* Reads a byte of stdin by way of stdio, which other C may read from too. */
CHALK_PORT int chalk_port_read(void) {
#ifndef CHALK_LIBRARY
#if defined(_WIN32)
    static bool is_known;
    static void *console;
    if (!is_known) console = chalk_console_of(0);
    is_known = true;
    if (console != NULL) return chalk_read_console(console);
#endif
#endif
    int byte = getchar();
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
    for (; byte == EOF && ferror(stdin) && chalk_has_waited(0); byte = getchar()) clearerr(stdin);
#endif
    return byte;
}

/* part: chalk_port_seed */
/* The time, as finely as it can be had, and the number of the process where there is one. */
#include <time.h>
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
#include <sys/time.h>
#include <unistd.h>
#elif defined(_WIN32)
#include <process.h>
CHALK_WIN32(unsigned long) GetTickCount(void);
#endif
CHALK_SELDOM CHALK_PORT uint64_t chalk_port_seed(void) {
    uint64_t seed = (uint64_t)time(NULL) << 20;
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
    struct timeval now;
    if (gettimeofday(&now, NULL) == 0) seed += (uint64_t)now.tv_usec;
#if !defined(__wasi__)
    seed ^= (uint64_t)getpid() << 42;
#endif
#elif defined(_WIN32)
    seed ^= GetTickCount() ^ (uint64_t)_getpid() << 42;
#endif
    return seed;
}

#ifdef CHALK_GRADED
/* part: chalk_memory_used chalk_take_memory */
/* Counts what a program under `chalkc test` asks for, so that it meets its limit at the same place
 * on any machine. */
static uint64_t chalk_memory_used;
static bool chalk_take_memory(size_t size) {
    if (chalk_memory_used + size > CHALK_MEMORY_LIMIT) return false;
    chalk_memory_used += size;
    return true;
}
#endif

/* part: chalk_port_allocate */
/* Memory comes from malloc. */
CHALK_PORT void *chalk_port_allocate(size_t size) {
#ifdef CHALK_GRADED
    if (!chalk_take_memory(size)) return NULL;
#endif
    return malloc(size);
}

/* part: chalk_port_resize */
/* Enlarges a block from malloc. */
CHALK_PORT void *chalk_port_resize(void *memory, size_t size, size_t new_size) {
#ifdef CHALK_GRADED
    if (!chalk_take_memory(new_size - size)) return NULL;
#else
    (void)size;
#endif
    return realloc(memory, new_size);
}

/* part: chalk_port_free */
/* Gives a block back to malloc. */
CHALK_PORT void chalk_port_free(void *memory, size_t size) {
#ifdef CHALK_GRADED
    chalk_memory_used -= size;
#else
    (void)size;
#endif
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
