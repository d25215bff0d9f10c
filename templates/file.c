/* {{ title }}, compiled by chalkc. The program starts at line {{ start }}. */

{{ support }}
/* ---- {{ title }} ---- */
{{ program }}
