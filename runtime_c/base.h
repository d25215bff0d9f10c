/* What every part of the runtime shares.
 *
 * chalkc copies into a program only the paragraphs of these files that the program reaches, so each paragraph
 * defines one thing, before its first use. It also decides these conditions, which must be tested with a plain
 * #ifdef or #ifndef:
 *   CHALK_BARE_METAL        there is no C library
 *   CHALK_TEXT_IN_FLASH     constant text lives in an address space of its own (AVR)
 *   CHALK_LIBRARY           the program is a part of somebody else's
 *   CHALK_REPLACEABLE_PORT  another file may define the port functions
 *   CHALK_SIMULATOR         the image is for `chalkc run` under simavr
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* For a function that reports an error and stops the program. */
#if defined(__GNUC__)
#define CHALK_FATAL __attribute__((noreturn, cold, noinline))
#else
#define CHALK_FATAL
#endif

/* For the slow path of something whose fast path is inline. If gcc saw the arguments, it would warn that a literal
 * might be freed. */
#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__)
#define CHALK_OUT_OF_LINE __attribute__((noipa))
#elif defined(__GNUC__)
#define CHALK_OUT_OF_LINE __attribute__((noinline))
#else
#define CHALK_OUT_OF_LINE
#endif

/* For a function so long that optimising it could take minutes. */
#if defined(__clang__)
#define CHALK_UNOPTIMISED __attribute__((optnone, noinline))
#elif defined(__GNUC__)
#define CHALK_UNOPTIMISED __attribute__((optimize("O0"), noinline))
#else
#define CHALK_UNOPTIMISED
#endif

#if defined(__GNUC__)
#define CHALK_MAYBE_UNUSED __attribute__((unused))
#else
#define CHALK_MAYBE_UNUSED
#endif

#if defined(__GNUC__)
#define CHALK_LIKELY(condition) __builtin_expect(!!(condition), 1)
#else
#define CHALK_LIKELY(condition) (condition)
#endif

#define CHALK_SANITIZED 0
#if defined(__SANITIZE_ADDRESS__)
#undef CHALK_SANITIZED
#define CHALK_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(leak_sanitizer)
#undef CHALK_SANITIZED
#define CHALK_SANITIZED 1
#endif
#endif

/* Gives a declaration the linker's name for a C function, which could otherwise meet a keyword or a macro. */
#if defined(__APPLE__)
#define CHALK_C_NAME(name) __asm__("_" name)
#else
#define CHALK_C_NAME(name) __asm__(name)
#endif

#ifdef CHALK_TEXT_IN_FLASH
#define CHALK_FLASH __attribute__((progmem))
#else
#define CHALK_FLASH
#endif

#ifdef CHALK_TEXT_IN_FLASH
#define CHALK_TEXT(literal) (__extension__({ static const char text_[] CHALK_FLASH = literal; &text_[0]; }))
#else
#define CHALK_TEXT(literal) (literal)
#endif

#ifdef CHALK_TEXT_IN_FLASH
static inline char chalk_text_byte(const char *text) {
    char byte;
    __asm__("lpm %0, Z" : "=r"(byte) : "z"(text));
    return byte;
}
#else
static inline char chalk_text_byte(const char *text) {
    return *text;
}
#endif

/* A line and a column of the source, for the message if an operation fails. */
typedef const char *chalk_place;
#define CHALK_AT(line, column) CHALK_TEXT(#line ":" #column)

#ifdef CHALK_BARE_METAL
static void chalk_copy(void *to, const void *from, size_t count) {
    for (size_t i = 0; i < count; i++) ((char *)to)[i] = ((const char *)from)[i];
}
#else
#include <string.h>
static inline void chalk_copy(void *to, const void *from, size_t count) {
    if (count == 1) *(char *)to = *(const char *)from;
    else memcpy(to, from, count);
}
#endif
