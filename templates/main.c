{%- if is_bare_metal -%}
int main(void) {
{%- if let Some(arguments) = arguments %}
    static char *arguments[] = { {%- for argument in arguments %}{{ argument }}, {% endfor %}NULL};
    chalk_argument_words = arguments;
{%- endif %}
{%- if checks_stack_first %}
    chalk_deeper(1, CHALK_AT(1, 1));
{%- endif %}
{%- else if arguments.is_some() -%}
int main(int count, char **words) {
    chalk_argument_words = words + (count > 0);
    chalk_start_output();
{%- else -%}
int main(void) {
    chalk_start_output();
{%- endif %}
{%- if let Some(setup) = setup %}
    {{ setup }}();
{%- endif %}
{%- if needs_large_stack %}
    chalk_run_on_large_stack({{ entry }});
{%- else %}
    {{ entry }}();
{%- endif %}
{%- for release in releases %}
    {{ release }};
{%- endfor %}
{%- if !is_bare_metal %}
    chalk_flush();
{%- endif %}
    return 0;
}
