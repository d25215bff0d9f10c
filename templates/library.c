{%- if let Some(setup) = setup -%}
static void prepare(void) {
    static bool is_done;
    if (!is_done) {{ setup }}();
    is_done = true;
}

{% endif -%}
{%- if keeps_result -%}
static chalk_string *chalk_last_result;

{% endif -%}
void {{ hook }}(void (*hook)(const char *message)) {
    chalk_error_hook = hook;
}
{%- for export in exports %}

{{ export.signature }} {
{%- if setup.is_some() %}
    prepare();
{%- endif %}
{%- for statement in export.body %}
    {{ statement }};
{%- endfor %}
}
{%- endfor %}
