struct {{ name }} {
{%- for field in fields %}
    {{ field }};
{%- else %}
    char nothing;
{%- endfor %}
};
{%- if !counted.is_empty() %}

CHALK_MAYBE_UNUSED static struct {{ name }} chalk_retain_{{ name }}(struct {{ name }} record) {
{%- for (field, kind) in counted %}
    chalk_retain_{{ kind }}(record.{{ field }});
{%- endfor %}
    return record;
}

CHALK_MAYBE_UNUSED static void chalk_release_{{ name }}(struct {{ name }} record) {
{%- for (field, kind) in counted %}
    chalk_release_{{ kind }}(record.{{ field }});
{%- endfor %}
}

CHALK_MAYBE_UNUSED static void chalk_set_{{ name }}(struct {{ name }} *place, struct {{ name }} record) {
    chalk_release_{{ name }}(*place);
    *place = record;
}
{%- endif %}
