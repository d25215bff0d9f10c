{{ notes.above(0) }}{{ start }}{{ signature }} { {{- notes.opening(0) }}
{%- for statement in body %}
{{ statement }}
{%- endfor %}
{{ end }}}{{ notes.closing(0) }}
