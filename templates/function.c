{{ remarks.above }}{{ start }}{{ signature }} { {{- remarks.beside }}
{%- for statement in body %}
{{ statement }}
{%- endfor %}
{{ end }}}{{ remarks.closing }}{{ remarks.below }}
