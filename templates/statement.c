{#- `margin` is the indentation; each `start` is the same, after a #line directive when compiling for a debugger. -#}
{%- macro braces(block, margin) -%}
{
{%- for statement in block.iter() %}
{{ statement }}
{%- endfor %}
{{ margin }}}
{%- endmacro -%}

{{ start }}
{%- match form -%}

{%- when Form::Simple(text) -%}
{{ text }};

{%- when Form::Comment(text) -%}
/* {{ text }} */

{%- when Form::If { condition, then, others, otherwise } -%}
if ({{ condition }}) {{ braces(then, margin) }}
{%- for other in others %}{{ other.start }}else if ({{ other.condition }}) {{ braces(other.body, margin) }}{% endfor %}
{%- if !otherwise.is_empty() %} else {{ braces(otherwise, margin) }}{% endif %}

{%- when Form::While { condition, body } -%}
while ({{ condition }}) {{ braces(body, margin) }}

{%- when Form::For { first, condition, step, body } -%}
for ({{ first }};{% if !condition.is_empty() %} {{ condition }}{% endif %};{% if !step.is_empty() %} {{ step }}{% endif %}) {{ braces(body, margin) }}

{%- when Form::DoWhile { test } -%}
do {{ braces(test.body, margin) }}{{ test.start }}while ({{ test.condition }});

{%- when Form::Breakable(body) -%}
switch (0) default: {{ braces(body, margin) }}

{%- endmatch -%}
