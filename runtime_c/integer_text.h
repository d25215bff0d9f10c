/* Integers as strings. Like integer.h, this file is read a second time for the wider type. */
#pragma once
#include "strings.h"

/* Uses up `text`. */
static chalk_string *chalk_append_i32(chalk_string *text, int32_t value, chalk_place at) {
    chalk_digits_i32 digits;
    char *start = chalk_format_i32(value, digits);
    return chalk_append_bytes(text, start, (size_t)(digits + sizeof digits - start), at);
}
