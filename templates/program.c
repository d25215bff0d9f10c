{%- for record in records %}
{{ record }}
{% endfor %}
{%- for group in declarations %}
{%- for declaration in group %}
{{ declaration }};
{%- endfor %}
{% endfor %}
{%- for function in functions %}
{{ function }}
{% endfor %}
{%- if let Some(directive) = leave_source %}
{{ directive }}
{%- endif %}
{{ entry }}
