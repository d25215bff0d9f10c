/* All that the runtime asks of a platform. The files in port/ supply it. */

/* part: CHALK_PORT */
/* How the port functions are linked. They are all that is asked of the platform. */
#ifndef CHALK_LIBRARY
#ifdef CHALK_REPLACEABLE_PORT
#define CHALK_PORT __attribute__((weak))
#else
#define CHALK_PORT static
#endif
#else
#ifdef CHALK_BARE_METAL
#define CHALK_PORT CHALK_PUBLIC
#else
#define CHALK_PORT static
#endif
#endif

/* part: CHALK_OUTPUT CHALK_ERRORS */
/* The streams that can be written. */
enum { CHALK_OUTPUT = 1, CHALK_ERRORS = 2 };

/* part: chalk_port_start */
/* Sets up clocks and pins, before the program starts. Only a chip has it. */
CHALK_PORT void chalk_port_start(void);

/* part: chalk_port_write */
/* Returns whether it could write them all. */
CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count);

/* part: chalk_port_read */
/* The next byte of input, or -1 at its end. */
CHALK_PORT int chalk_port_read(void);

/* part: chalk_port_allocate */
/* Gives memory, or NULL. */
CHALK_PORT void *chalk_port_allocate(size_t size);

/* part: chalk_port_resize */
/* Enlarges a block, perhaps by moving it, or gives NULL. */
CHALK_PORT void *chalk_port_resize(void *memory, size_t size, size_t new_size);

/* part: chalk_port_free */
/* Gives back a block of this size. */
CHALK_PORT void chalk_port_free(void *memory, size_t size);

/* part: chalk_port_seed */
/* A number that differs from one run to the next, for the random numbers to start from. */
CHALK_PORT uint64_t chalk_port_seed(void);

/* part: chalk_port_exit */
/* Ends the program. */
CHALK_PORT void chalk_port_exit(int status);

/* part: chalk_halt */
/* Stops a chip. The files in chip/ supply it. */
static void chalk_halt(void);
