{%- for text in texts %}
{%- match text.spelling %}
{%- when Spelling::Literal(literal) %}
CHALK_LITERAL({{ text.name }}, {{ literal }});
{%- when Spelling::Characters(characters) %}
static const char {{ text.name }}_[] CHALK_FLASH = {
{%- for row in characters.chunks(20) %}
    {{ row.join(", ") }},
{%- endfor %}
    0
};
CHALK_LITERAL_OF({{ text.name }}, {{ text.name }}_);
{%- endmatch %}
{%- endfor %}
{%- for table in tables %}
static {{ table.c_type }} const {{ table.name }}[] = {
{%- for row in table.items.chunks(8) %}
    {{ row.join(", ") }},
{%- endfor %}
};
{%- endfor %}
