/* Printing bytes, literals and booleans. */

/* part: chalk_write_byte */
/* Prints one byte. */
static void chalk_write_byte(char byte) {
    chalk_write(&byte, 1);
}

/* part: chalk_write_text CHALK_PRINT */
/* Prints a literal. */
#ifdef CHALK_TEXT_IN_FLASH
static void chalk_write_text(const char *text, size_t count) {
    while (count-- > 0) chalk_write_byte(chalk_text_byte(text++));
}
#define CHALK_PRINT(literal) chalk_write_text(CHALK_TEXT(literal), sizeof(literal) - 1)
#else
#define CHALK_PRINT(literal) chalk_write(literal, sizeof(literal) - 1)
#endif

/* part: chalk_print_bool */
/* Prints a boolean as the language spells it. */
static void chalk_print_bool(bool value) {
    if (value) CHALK_PRINT(CHALK_TRUE_TEXT);
    else CHALK_PRINT(CHALK_FALSE_TEXT);
}
