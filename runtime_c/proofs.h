/* Only for testing chalkc itself: assertions that stand where it has dropped a check. */

/* part: CHALK_PROVED_AT */
/* A place whose error can only be chalkc's fault, and so must look like no error of the program. */
#define CHALK_PROVED_AT(line, column) CHALK_TEXT(#line ":" #column ": wrong proof")

/* part: chalk_assert CHALK_ASSERT */
/* Stops the program unless something that chalkc has assumed is so. */
static inline void chalk_assert(bool holds, const char *otherwise, chalk_place at) {
    if (!holds) chalk_fail(at, otherwise);
}
#define CHALK_ASSERT(holds, otherwise, at) chalk_assert(holds, CHALK_TEXT(otherwise), at)

/* part: chalk_proved_list */
/* A list that was proved to store this kind of element, and if it has slots never to grow. */
static inline chalk_list *chalk_proved_list(chalk_list *list, unsigned kind, bool has_slots,
                                            chalk_place at) {
    if (list == NULL) return list;
    CHALK_ASSERT(list->kind == kind, "the list stores another kind of element", at);
    CHALK_ASSERT(!(has_slots && chalk_has_outgrown(list)), "the list has grown", at);
    return list;
}

/* part: chalk_proved_value */
/* A value that was proved to have this tag. */
static inline chalk_value chalk_proved_value(chalk_value value, chalk_kind tag, chalk_place at) {
    CHALK_ASSERT(value.tag == tag, "the value has another type", at);
    return value;
}

/* part: chalk_proved_place */
/* An element that was proved to keep this tag, to be read or assigned. */
static inline chalk_value *chalk_proved_place(chalk_value *place, chalk_kind tag, chalk_place at) {
    chalk_proved_value(*place, tag, at);
    return place;
}

/* part: chalk_proved_i64 */
/* A float that was proved to be a whole number. */
static inline int64_t chalk_proved_i64(double number, chalk_place at) {
    CHALK_ASSERT(chalk_is_whole(number, 9e18), "the number is not whole", at);
    return (int64_t)number;
}

/* part: chalk_proved_i32 */
/* An integer that was proved to fit 32 bits. */
static inline int32_t chalk_proved_i32(int64_t number, chalk_place at) {
    CHALK_ASSERT(INT32_MIN <= number && number <= INT32_MAX, "the number is too large", at);
    return (int32_t)number;
}
