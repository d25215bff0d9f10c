{%- for record in records %}
{{ record }}
{% endfor %}
{%- if let Some(stored_records) = stored_records %}
{{ stored_records }}
{% endif %}
{%- if !statics.is_empty() %}{{ statics }}
{% endif %}
{%- for group in declarations if !group.is_empty() %}
{%- for declaration in group %}
{{ declaration }}
{%- endfor %}
{% endfor %}
{%- for function in functions %}
{{ function }}
{% endfor %}
{%- if for_debugger %}
#line 1 "<chalkc>"
{%- endif %}

