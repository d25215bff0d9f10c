{#- `directive` is a whole #line when compiling for a debugger. `notes` are the author's. -#}
{%- macro braces(block, opening, margin) -%}
{ {{- opening }}
{%- for statement in block.iter() %}
{{ statement }}
{%- endfor %}
{{ margin }}}
{%- endmacro -%}

{%- let margin = line_breaks::margin(*level) -%}
{%- let opening = notes.opening(*level) -%}
{{ notes.above(*level) }}{{ directive }}{{ margin }}
{%- match form -%}

{%- when Form::Simple(text) -%}
{{ text }};{{ opening }}

{%- when Form::Comment(text) -%}
/* {{ text }} */

{%- when Form::If { condition, then, others, otherwise } -%}
if ({{ condition }}) {{ braces(then, opening, margin) }}
{%- for other in others %}{{ other.start -}}
else if ({{ other.condition }}) {{ braces(other.body, "", margin) }}
{%- endfor %}
{%- if !otherwise.is_empty() %} else {{ braces(otherwise, "", margin) }}{% endif %}

{%- when Form::Switch { subject, cases } -%}
switch ({{ subject }}) { {{- opening }}
{%- for case in cases %}
{%- for label in case.labels %}
{{ margin }}{{ label }}:
{%- endfor %}{% if case.has_braces %} { {%- endif %}
{%- for statement in case.body %}
{{ statement }}
{%- endfor %}
{%- if case.has_braces %}
{{ margin }}}
{%- endif %}
{%- endfor %}
{{ margin }}}

{%- when Form::While { condition, body } -%}
while ({{ condition }}) {{ braces(body, opening, margin) }}

{%- when Form::For { first, condition, step, body } -%}
for ({{ first }};
{%- if !condition.is_empty() %} {{ condition }}{% endif %};
{%- if !step.is_empty() %} {{ step }}{% endif %}) {{ braces(body, opening, margin) }}

{%- when Form::DoWhile(test) -%}
do {{ braces(test.body, opening, margin) }}{{ test.start }}while ({{ test.condition }});

{%- when Form::Breakable(body) -%}
switch (0) default: {{ braces(body, opening, margin) }}

{%- endmatch -%}
{{ notes.closing(*level) }}
