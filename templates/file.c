/* {{ title }}, compiled by chalkc. The program starts at line {{ start }}. */
{%- if needs_maths %}
/* It calls the maths library, so link it with -lm. */
{%- endif %}

{{ support }}
/* ---- {{ title }} ---- */
{{ program }}
