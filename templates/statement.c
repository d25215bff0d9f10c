{#- `directive` is a whole #line when compiling for a debugger. `remarks` are the author's. -#}
{%- macro braces(block, beside, margin) -%}
{ {{- beside }}
{%- for statement in block.iter() %}
{{ statement }}
{%- endfor %}
{{ margin }}}
{%- endmacro -%}

{{ remarks.above }}{{ directive }}{{ margin }}
{%- match form -%}

{%- when Form::Simple(text) -%}
{{ text }};{{ remarks.beside }}

{%- when Form::Comment(text) -%}
/* {{ text }} */

{%- when Form::If { condition, then, others, otherwise } -%}
if ({{ condition }}) {{ braces(then, remarks.beside, margin) }}
{%- for other in others %}{{ other.start -}}
else if ({{ other.condition }}) {{ braces(other.body, other.remarks.beside, margin) }}
{%- endfor %}
{%- if !otherwise.is_empty() %} else {{ braces(otherwise, "", margin) }}{% endif %}

{%- when Form::Switch { subject, cases } -%}
switch ({{ subject }}) { {{- remarks.beside }}
{%- for case in cases %}
{{ case.remarks.above }}{{ margin }}{{ case.label }}:{% if case.has_braces %} { {%- endif %}{{ case.remarks.beside }}
{%- for statement in case.body %}
{{ statement }}
{%- endfor %}
{%- if case.has_braces %}
{{ margin }}}
{%- endif %}
{%- endfor %}
{{ margin }}}

{%- when Form::While { condition, body } -%}
while ({{ condition }}) {{ braces(body, remarks.beside, margin) }}

{%- when Form::For { first, condition, step, body } -%}
for ({{ first }};
{%- if !condition.is_empty() %} {{ condition }}{% endif %};
{%- if !step.is_empty() %} {{ step }}{% endif %}) {{ braces(body, remarks.beside, margin) }}

{%- when Form::DoWhile { test } -%}
do { {{- remarks.beside }}
{%- for statement in test.body %}
{{ statement }}
{%- endfor %}
{{ test.remarks.above }}{{ margin }}}{{ test.start -}}
while ({{ test.condition }});{{ test.remarks.beside }}

{%- when Form::Breakable(body) -%}
switch (0) default: {{ braces(body, remarks.beside, margin) }}

{%- endmatch -%}
{{ remarks.closing }}{{ remarks.below }}
