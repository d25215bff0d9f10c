/* The guard against runaway recursion. A recursive function is told how many more calls it may make: that costs
 * less than looking at the stack, and also stops a recursion that the C compiler has turned into a loop. */
#pragma once
#include "error.h"

#ifdef CHALK_BARE_METAL
#ifndef CHALK_LIBRARY
/* The heap grows up from the end of the variables, and the stack down towards it. */
extern char _ebss[];
static char *chalk_heap_end = _ebss;

static size_t chalk_unused_memory(void) {
    char top;
    uintptr_t lowest = (uintptr_t)chalk_heap_end + CHALK_STACK_MARGIN;
    return (uintptr_t)&top > lowest ? (size_t)((uintptr_t)&top - lowest) : 0;
}

#define CHALK_STACK_IS_FULL(depth) ((depth) <= 0 || chalk_unused_memory() < CHALK_FRAME_BYTES)

#define chalk_depth_limit CHALK_CALL_DEPTH
#else
#define CHALK_STACK_IS_FULL(depth) ((depth) <= 0)

/* The stack that the firmware can spare. */
#ifndef CHALK_STACK_BYTES
#define CHALK_STACK_BYTES 2048
#endif

#define chalk_depth_limit (CHALK_STACK_BYTES / CHALK_FRAME_BYTES)
#endif
#else
#define CHALK_STACK_IS_FULL(depth) ((depth) <= 0)

/* The stack that can be counted on without asking for one. */
#if !defined(CHALK_STACK_BYTES) && (defined(__unix__) || defined(__APPLE__))
#define CHALK_STACK_BYTES 6000000
#elif !defined(CHALK_STACK_BYTES)
#define CHALK_STACK_BYTES 900000
#endif

/* The address sanitizer puts a wide border round each variable. */
#define CHALK_STACK_FOR(bytes) ((uint64_t)(bytes) * (CHALK_SANITIZED ? 4 : 1))

static int32_t chalk_depth_for(uint64_t stack) {
    uint64_t margin = CHALK_STACK_FOR(CHALK_STACK_MARGIN);
    uint64_t calls = stack > margin ? (stack - margin) / CHALK_STACK_FOR(CHALK_FRAME_BYTES) : 0;
    return calls < CHALK_CALL_DEPTH ? (int32_t)calls : CHALK_CALL_DEPTH;
}

#ifdef CHALK_LIBRARY
#define chalk_depth_limit chalk_depth_for(CHALK_STACK_BYTES)
#else
static int32_t chalk_depth_limit;

/* A thread is the one portable way to a stack of a chosen size. It is used where it needs no library flag. */
#if defined(__APPLE__) || (defined(__linux__) && (!defined(__GLIBC__) || __GLIBC_MINOR__ >= 34))
#include <pthread.h>
static void *chalk_thread(void *program) {
    (*(void (**)(void))program)();
    return NULL;
}
static bool chalk_run_in_thread(void (*program)(void), uint64_t stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    bool started;
    if ((size_t)stack != stack || pthread_attr_init(&attributes) != 0) return false;
    started = pthread_attr_setstacksize(&attributes, (size_t)stack) == 0 &&
              pthread_create(&thread, &attributes, chalk_thread, &program) == 0;
    pthread_attr_destroy(&attributes);
    return started && pthread_join(thread, NULL) == 0;
}
#else
#define chalk_run_in_thread(program, stack) false
#endif

static void chalk_run_on_large_stack(void (*program)(void)) {
    const uint64_t megabyte = 1 << 20;
    uint64_t wanted = CHALK_STACK_FOR(CHALK_FRAME_BYTES) * CHALK_CALL_DEPTH + CHALK_STACK_FOR(CHALK_STACK_MARGIN);
    for (uint64_t megabytes = wanted / megabyte + 8; megabytes >= 8; megabytes /= 2) {
        chalk_depth_limit = chalk_depth_for((megabytes - 4) * megabyte);
        if (chalk_run_in_thread(program, megabytes * megabyte)) return;
    }
    chalk_depth_limit = chalk_depth_for(CHALK_STACK_BYTES);
    program();
}
#endif
#endif

static inline int32_t chalk_deeper(int32_t depth, chalk_place at) {
    if (CHALK_STACK_IS_FULL(depth)) chalk_fail(at, CHALK_TEXT("stack overflow"));
    return depth - 1;
}
