/* {{ title }}, compiled by chalkc for use from C. */
#ifndef {{ guard }}
#define {{ guard }}

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* On a run-time error the hook gets the message. It should not return: it may reset, halt or
 * longjmp. If there is no hook, or it returns, the message is written out and the program exits
 * with status 70. */
void {{ hook }}(void (*hook)(const char *message));

/* Call {{ exports[0].name }} first: it runs the program, which gives the globals their values.
 * The others are its functions. A string that one of them returns lasts until the next call that
 * returns a string. None may be called from two threads at once, but C that the program calls may
 * call them. */
{%- for export in exports %}
{{ export.description.above(0) }}{{ export.signature }};{{ export.description.opening(0) }}
{%- endfor %}
{%- if is_bare_metal %}

/* The firmware supplies whichever of these the linker asks for. */
bool chalk_port_write(int stream, const char *bytes, size_t count);
int chalk_port_read(void);
void *chalk_port_allocate(size_t size);
void *chalk_port_resize(void *memory, size_t size, size_t new_size);
void chalk_port_free(void *memory, size_t size);
uint64_t chalk_port_seed(void);
void chalk_port_exit(int status);
{%- endif %}

#ifdef __cplusplus
}
#endif

#endif

