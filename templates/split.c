/* {{ title }}, compiled by chalkc. */
{%- if needs_maths %}
/* It calls the maths library, so link it with -lm. */
{%- endif %}
{{ header_comment }}
#include "{{ header_name }}"
{{ program }}

