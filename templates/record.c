{{ notes.above(0) }}struct {{ name }} { {{- notes.opening(0) }}
{%- for field in fields %}
{{ field }}
{%- else %}
    char nothing;
{%- endfor %}
};{{ notes.closing(0) }}
{%- if !counted.is_empty() %}
{%- let maybe_unused = runtime.need("CHALK_MAYBE_UNUSED") %}

/* These count the references that such a record holds. */
{{ maybe_unused }}
static struct {{ name }} chalk_retain_{{ name }}(struct {{ name }} record) {
{%- for field in counted %}
    {{ field.retain }}(record.{{ field.name }});
{%- endfor %}
    return record;
}

{{ maybe_unused }}
static void chalk_release_{{ name }}(struct {{ name }} record) {
{%- for field in counted %}
    {{ field.release }}(record.{{ field.name }});
{%- endfor %}
}

{{ maybe_unused }}
static void chalk_set_{{ name }}(struct {{ name }} *place, struct {{ name }} record) {
    chalk_release_{{ name }}(*place);
    *place = record;
}
{%- endif %}
