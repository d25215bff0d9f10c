/* The runtime for {{ title }}, compiled by chalkc. */
/* It has only what that one program needs, and only that program's C file may include it. */

{{ support }}
