{{ start }}{{ signature }} {
{%- for statement in body %}
{{ statement }}
{%- endfor %}
{{ end }}}
