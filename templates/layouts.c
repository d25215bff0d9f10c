/* The kinds of record that lists and maps hold, and where the references are in each. */
enum {
{%- for layout in layouts %}
    {{ layout.kind }}{% if loop.first %} = {{ runtime.need("CHALK_FIRST_RECORD") }}{% endif %}{% if !loop.last %},{% endif %}
{%- endfor %}
};
static const chalk_layout *{{ runtime.need("chalk_layout_of") }}(unsigned kind) {
{%- for layout in layouts if !layout.members.is_empty() %}
    static const size_t in_{{ layout.name }}[] = {
{%- for member in layout.members %}
        offsetof(struct {{ layout.name }}, {{ member }}),
{%- endfor %}
    };
{%- endfor %}
    static const chalk_layout layouts[] = {
{%- for layout in layouts %}
        {sizeof(struct {{ layout.name }}), {{ layout.strings }}, {{ layout.members.len() - layout.strings }}, {% if layout.members.is_empty() %}NULL{% else %}in_{{ layout.name }}{% endif %}},
{%- endfor %}
    };
    return &layouts[kind - CHALK_FIRST_RECORD];
}