/* {{ title }}, compiled by chalkc. */
{{ header_comment }}
#include "{{ header_name }}"
{{ program }}

