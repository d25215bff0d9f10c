/* A stack large enough for deep recursion, on a platform with an operating system. */

/* part: chalk_job */
/* A function to run, and the size of the stack that it has. */
typedef struct {
    void (*run)(void);
    size_t stack;
} chalk_job;

/* part: chalk_run_job */
/* Runs a job on the current stack. */
CHALK_SELDOM static void *chalk_run_job(void *job) {
    chalk_use_stack(((chalk_job *)job)->stack);
    ((chalk_job *)job)->run();
    return NULL;
}

/* part: chalk_run_in_thread */
/* Runs a job on a new stack, if it can. A thread is the one portable way to a stack of a chosen
 * size. It is used where it needs no library flag. */
#if defined(__APPLE__) || (defined(__linux__) && (!defined(__GLIBC__) || __GLIBC_MINOR__ >= 34))
#include <pthread.h>
CHALK_SELDOM static bool chalk_run_in_thread(chalk_job job) {
    pthread_attr_t attributes;
    pthread_t thread;
    bool started;
    if (pthread_attr_init(&attributes) != 0) return false;
    started = pthread_attr_setstacksize(&attributes, job.stack) == 0 &&
              pthread_create(&thread, &attributes, chalk_run_job, &job) == 0;
    pthread_attr_destroy(&attributes);
#ifdef CHALK_GRADED
    /* On a smaller stack a right program could fail, and that would be taken for its mark. */
    if (!started && job.stack <= 1ul << 20) {
        chalk_stream = CHALK_ERRORS;
        CHALK_SAY("cannot start a thread\n");
        chalk_flush();
        chalk_exit(126);
    }
#endif
    return started && pthread_join(thread, NULL) == 0;
}
#elif defined(_WIN32)
#include <process.h>
CHALK_WIN32(unsigned long) WaitForSingleObject(void *, unsigned long);
CHALK_SELDOM static unsigned __stdcall chalk_thread(void *job) {
    chalk_run_job(job);
    return 0;
}
CHALK_SELDOM static bool chalk_run_in_thread(chalk_job job) {
    const unsigned only_reserve = 0x10000, for_ever = 0xFFFFFFFF;
    uintptr_t thread;
    if (job.stack != (unsigned)job.stack) return false;
    thread = _beginthreadex(NULL, (unsigned)job.stack, chalk_thread, &job, only_reserve, NULL);
    return thread != 0 && WaitForSingleObject((void *)thread, for_ever) == 0;
}
#else
CHALK_SELDOM static bool chalk_run_in_thread(chalk_job job) {
    (void)job;
    return false;
}
#endif

/* part: chalk_within_limit */
/* Cuts a size down to some quarters of what `ulimit` allows for the stack, or for all of memory. */
#if defined(__unix__) || defined(__APPLE__)
#include <sys/resource.h>
CHALK_SELDOM static uint64_t chalk_within_limit(uint64_t bytes, bool is_of_stack,
                                                unsigned quarters) {
    struct rlimit limit;
    if (getrlimit(is_of_stack ? RLIMIT_STACK : RLIMIT_AS, &limit) != 0) return bytes;
    uint64_t share = (uint64_t)limit.rlim_cur / 4 * quarters;
    return share < bytes ? share : bytes;
}
#else
#define chalk_within_limit(bytes, is_of_stack, quarters) (bytes)
#endif

/* part: chalk_own_stack */
/* What the process was started with. A quarter of that may hold its arguments. */
CHALK_SELDOM static size_t chalk_own_stack(void) {
    return (size_t)chalk_within_limit(CHALK_STACK_BYTES, true, 3);
}

/* part: chalk_run_on_large_stack */
/* Runs the program on a stack with room for the deepest recursion. Only the pages that it touches
 * take memory, but all count against a cap, of which half is left for the heap. If the system
 * refuses, it asks for half as much. */
CHALK_SELDOM static void chalk_run_on_large_stack(void (*run)(void)) {
    uint64_t wanted = CHALK_STACK_FOR(CHALK_LIKELY_FRAME) * CHALK_CALL_DEPTH +
                      2 * CHALK_STACK_FOR(CHALK_ALL_FRAMES);
#ifdef CHALK_GRADED
    if (wanted > CHALK_MEMORY_LIMIT) wanted = CHALK_MEMORY_LIMIT;
#endif
    uint64_t megabytes = chalk_within_limit(wanted + (8ul << 20), false, 2) >> 20;
    for (; megabytes >= 1; megabytes /= 2) {
        chalk_job job = {run, (size_t)megabytes << 20};
        if (megabytes <= SIZE_MAX >> 20 && chalk_run_in_thread(job)) return;
    }
    chalk_run_job(&(chalk_job){run, chalk_own_stack()});
}
