{%- for text in texts %}
{%- if let Some(gloss) = text.gloss %}
/* {{ gloss }} */
{%- endif %}
{%- match text.spelling %}
{%- when Spelling::Literal(literal) %}
CHALK_LITERAL({{ text.name }}, {{ literal }});
{%- when Spelling::Characters(characters) %}
static const char {{ text.name }}_[] CHALK_FLASH = { {{- characters.join(", ") }}, 0};
CHALK_LITERAL_OF({{ text.name }}, {{ text.name }}_);
{%- endmatch %}
{%- endfor %}
{%- for table in tables %}
static {{ table.declaration }}[] = { {{- table.items }}};
{%- endfor %}
