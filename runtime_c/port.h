/* All that the runtime asks of a platform. The files in port/ supply it. */
#pragma once
#include "base.h"

#ifndef CHALK_LIBRARY
#ifdef CHALK_REPLACEABLE_PORT
#define CHALK_PORT __attribute__((weak))
#else
#define CHALK_PORT static
#endif
#else
#ifdef CHALK_BARE_METAL
#define CHALK_PORT extern
#else
#define CHALK_PORT static
#endif
#endif

enum { CHALK_OUTPUT = 1, CHALK_ERRORS = 2 };

CHALK_PORT void chalk_port_start(void);

CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count);

CHALK_PORT int chalk_port_read(void);

CHALK_PORT void *chalk_port_allocate(size_t size);

CHALK_PORT void *chalk_port_resize(void *memory, size_t size, size_t new_size);

CHALK_PORT void chalk_port_free(void *memory, size_t size);

CHALK_PORT void chalk_port_exit(int status);
