/* The output of a program under an operating system, which waits in a buffer.
 *
 * A program that may be stopped from outside must not lose what is waiting. So somebody else may send
 * it: on Unix a signal's handler, and on Windows a thread. That and the program take turns, so that no
 * byte is sent twice. The user's own C takes no turns, and may crash, so with it nothing waits. */

#ifdef CHALK_NEVER_BUFFERS
/* part: chalk_start_output */
/* Has the streams carry bytes as they are. */
#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
static void chalk_start_output(void) {
    for (int stream = 0; stream < 3; stream++) _setmode(stream, _O_BINARY);
}
#else
static void chalk_start_output(void) {
}
#endif

/* part: chalk_flush */
/* Writes out what the program's C functions have left in stdio's buffer, if they use that. */
static void chalk_flush(void) {
#ifdef CHALK_SHARES_STDIO
    chalk_send("", 0);
#endif
}

/* part: chalk_write */
/* Prints bytes at once, and so in order with what the program's C functions print. */
static void chalk_write(const char *bytes, size_t count) {
    chalk_send(bytes, count);
}
#else
/* part: chalk_is_watched */
/* Whether nothing may be kept waiting, as on a terminal. */
static bool chalk_is_watched = true;

/* part: chalk_buffer chalk_buffered */
/* Output waits here, since writing it bit by bit is slow. */
static char chalk_buffer[16384];
#ifdef CHALK_RUNS_LONG
static volatile size_t chalk_buffered;
#else
static size_t chalk_buffered;
#endif

#ifdef CHALK_RUNS_LONG
/* part: chalk_sent chalk_send_waiting */
/* Writes out the part of the buffer that has not been sent yet. */
static size_t chalk_sent;
CHALK_SELDOM static void chalk_send_waiting(void) {
    size_t start = chalk_sent, end = chalk_buffered;
    chalk_sent = end;
    if (end > start) chalk_send(chalk_buffer + start, end - start);
}

/* part: chalk_mark_busy */
/* Says that the output is being sent, or no longer is. Gives whether it was. */
CHALK_SELDOM static bool chalk_mark_busy(int is_busy) {
    static volatile int state;
#if defined(__ATOMIC_SEQ_CST)
    return __atomic_exchange_n(&state, is_busy, __ATOMIC_SEQ_CST);
#else
    bool was_busy = state;
    state = is_busy;
    return was_busy;
#endif
}

/* part: chalk_guard_output chalk_begin_sending chalk_end_sending */
/* Sees to it that a program which is stopped loses no output. */
#if defined(__unix__) || defined(__APPLE__)
#include <signal.h>
#include <unistd.h>
static volatile sig_atomic_t chalk_stop_signal;
CHALK_SELDOM static void chalk_stop(int number) {
    signal(number, chalk_stop);
    chalk_stop_signal = number;
    alarm(2); /* In case nobody reads the output. */
    if (chalk_mark_busy(true)) return; /* Whoever is sending calls this again. */
    chalk_send_waiting();
    signal(number, SIG_DFL);
    raise(number);
}
CHALK_SELDOM static void chalk_guard_output(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        if (signal(numbers[i], chalk_stop) == SIG_IGN) signal(numbers[i], SIG_IGN);
    }
}
CHALK_SELDOM static void chalk_begin_sending(void) {
    while (chalk_mark_busy(true)) continue;
}
CHALK_SELDOM static void chalk_end_sending(void) {
    chalk_mark_busy(false);
    if (chalk_stop_signal != 0) chalk_stop(chalk_stop_signal);
}
#elif defined(_WIN32) && defined(__ATOMIC_SEQ_CST)
/* Windows ends a process without a word, so the output is sent fifty times a second. */
#include <process.h>
CHALK_WIN32(void) Sleep(unsigned long);
CHALK_SELDOM static void chalk_begin_sending(void) {
    while (chalk_mark_busy(true)) Sleep(1);
}
#define chalk_end_sending() chalk_mark_busy(false)
static void chalk_keep_sending(void *unused) {
    (void)unused;
    chalk_end_sending();
    for (;;) {
        Sleep(20);
        chalk_begin_sending();
        chalk_send_waiting();
        chalk_end_sending();
    }
}
/* It waits for the thread, since a process must not end while one is still starting. */
static void chalk_guard_output(void) {
    chalk_begin_sending();
    chalk_is_watched = _beginthread(chalk_keep_sending, 0, NULL) == (uintptr_t)-1;
    while (!chalk_is_watched && chalk_mark_busy(true)) Sleep(0);
    chalk_end_sending();
}
#else
#if defined(__wasi__)
/* There are no signals. `chalkc run` makes up for that by passing for a terminal. */
#define chalk_guard_output() (void)0
#else
#define chalk_guard_output() (chalk_is_watched = true)
#endif
#define chalk_begin_sending() chalk_mark_busy(true)
#define chalk_end_sending() chalk_mark_busy(false)
#endif
#endif

/* part: chalk_start_output */
/* Finds out whether output may wait, where there is a way to. */
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
#include <unistd.h>
static void chalk_start_output(void) {
    chalk_is_watched = isatty(1);
#ifdef CHALK_RUNS_LONG
    if (!chalk_is_watched) chalk_guard_output();
#endif
}
#elif defined(_WIN32)
#include <fcntl.h>
static void chalk_start_output(void) {
    /* Or else LF would become CRLF, and byte 26 would end the input. */
    for (int stream = 0; stream < 3; stream++) _setmode(stream, _O_BINARY);
    chalk_is_watched = chalk_console_of(1) != NULL;
#ifdef CHALK_RUNS_LONG
    if (!chalk_is_watched) chalk_guard_output();
#endif
}
#else
static void chalk_start_output(void) {
    chalk_is_watched = true;
}
#endif

/* part: chalk_flush */
/* Writes out all that is waiting. */
CHALK_SELDOM static void chalk_flush(void) {
#ifdef CHALK_RUNS_LONG
    if (chalk_buffered == 0) return;
    chalk_begin_sending();
    chalk_send_waiting();
    chalk_buffered = chalk_sent = 0;
    chalk_end_sending();
#else
    size_t count = chalk_buffered;
    chalk_buffered = 0;
    if (count > 0) chalk_send(chalk_buffer, count);
#endif
}

/* part: chalk_write */
/* Prints bytes, by way of the buffer. */
static void chalk_write(const char *bytes, size_t count) {
    if (chalk_buffered + count > sizeof chalk_buffer) chalk_flush();
    if (chalk_is_watched || count > sizeof chalk_buffer) {
        chalk_send(bytes, count);
        return;
    }
    chalk_copy(chalk_buffer + chalk_buffered, bytes, count);
#ifdef CHALK_RUNS_LONG
#if defined(__ATOMIC_RELEASE)
    __atomic_thread_fence(__ATOMIC_RELEASE); /* The bytes must be there before they are counted. */
#endif
#endif
    chalk_buffered += count;
}
#endif
