/* The parts of the runtime that differ from one program to the next. */

/* part: CHALK_SOURCE */
/* The name of the source file, for messages. */
#define CHALK_SOURCE {{ source }}

/* part: CHALK_TRUE_TEXT */
/* How the language prints true. */
#define CHALK_TRUE_TEXT {{ true_text }}

/* part: CHALK_FALSE_TEXT */
/* How the language prints false. */
#define CHALK_FALSE_TEXT {{ false_text }}

/* part: CHALK_CALL_DEPTH */
/* How many recursive calls may be in progress. */
#define CHALK_CALL_DEPTH {{ call_depth }}

/* part: CHALK_LIST_DEPTH */
/* How many lists inside one another can be shown or compared. */
#define CHALK_LIST_DEPTH {{ list_depth }}

/* part: CHALK_LIKELY_FRAME */
/* About how much stack one recursive call takes. It decides only how large a stack is asked for. */
#define CHALK_LIKELY_FRAME {{ stack.likely_frame }}

/* part: CHALK_ALL_FRAMES */
/* The size of every value in every function, with room to spare. */
#define CHALK_ALL_FRAMES {{ stack.all_frames }}

/* part: CHALK_FRAMES */
/* The most calls that can be in progress. */
#define CHALK_FRAMES {{ frames }}

/* part: CHALK_MEMORY_LIMIT */
/* The most bytes for strings and lists, and for the stack. */
#define CHALK_MEMORY_LIMIT {{ memory_limit }}ull

/* part: CHALK_SEED */
/* What the random numbers start from. */
#define CHALK_SEED {{ seed }}ull

/* part: CHALK_VECTORS */
/* How many entries the chip's vector table has. */
#define CHALK_VECTORS {{ vectors }}

/* part: CHALK_SERIAL_INTERRUPT */
/* The number of the interrupt for a byte that has arrived. */
#define CHALK_SERIAL_INTERRUPT {{ serial_interrupt }}
