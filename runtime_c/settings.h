/* What differs from one program to the next. chalkc replaces these values. */
#pragma once

#define CHALK_SOURCE "program"

#define CHALK_TRUE_TEXT "true"

#define CHALK_FALSE_TEXT "false"

/* How many recursive calls may be in progress. */
#define CHALK_CALL_DEPTH 250000

/* How many lists inside one another can be shown or compared. */
#define CHALK_LIST_DEPTH 10000

/* At most this much stack is used by one recursive call. */
#define CHALK_FRAME_BYTES 256

/* At most this much stack is used by the calls that are not recursive. */
#define CHALK_STACK_MARGIN 1024
