{%- let is_wrapped = needs_large_stack && steps.len() > 1 -%}
{%- if is_wrapped -%}
/* All that runs on the large stack. */
static void chalk_whole_run(void) {
{%- for step in steps %}
    {{ step }};
{%- endfor %}
}

{% endif -%}
{%- if is_bare_metal -%}
int main(void) {
{%- if let Some(arguments) = arguments %}
    static char *arguments[] = { {%- for argument in arguments %}{{ argument }}, {% endfor %}NULL};
    {{ runtime.need("chalk_argument_words") }} = arguments;
{%- endif %}
{%- else if arguments.is_some() -%}
int main(int count, char **words) {
    {{ runtime.need("chalk_argument_words") }} = {{ runtime.need("chalk_unicode_words") }}(words) + (count > 0);
    {{ runtime.need("chalk_start_output") }}();
{%- else -%}
int main(void) {
    {{ runtime.need("chalk_start_output") }}();
{%- endif %}
{%- if keeps_tiny_floats %}
    {{ runtime.need("chalk_keep_tiny_floats") }}();
{%- endif %}
{%- if needs_large_stack %}
    {{ runtime.need("chalk_run_on_large_stack") }}({% if is_wrapped %}chalk_whole_run{% else %}{{ entry }}{% endif %});
{%- else %}
{%- for step in steps %}
    {{ step }};
{%- endfor %}
{%- endif %}
{%- if !is_bare_metal %}
    {{ runtime.need("chalk_flush") }}();
{%- endif %}
    return 0;
}
