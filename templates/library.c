{%- if let Some(setup) = setup -%}
/* Gives the globals their first values, on the first call from C. */
static void chalk_prepare(void) {
    static bool is_done;
    if (!is_done) {{ setup }}();
    is_done = true;
}

{% endif -%}
{%- if keeps_result -%}
/* Keeps alive the string that C was last given. */
static {{ runtime.need("chalk_string") }} *chalk_last_result;

{% endif -%}
/* What C can call. The header describes it. */
{{ runtime.need("CHALK_PUBLIC") }} void {{ hook }}(void (*hook)(const char *message)) {
    {{ runtime.need("chalk_error_hook") }} = hook;
}
{%- for export in exports %}

CHALK_PUBLIC {{ export.signature }} {
{%- if guards_stack %}
    uintptr_t outermost = {{ runtime.need("chalk_enter_library") }}({{ emitter.position(*export.span) }});
{%- endif %}
{%- if setup.is_some() %}
    chalk_prepare();
{%- endif %}
{%- for string in export.strings %}
    chalk_string *{{ string.copy }} = {{ runtime.need("chalk_string_from_c") }}({{ string.parameter }}, {{ emitter.position(*export.span) }});
{%- endfor %}
{%- let returns_at_once = !guards_stack && export.strings.is_empty() && export.result != Type::String %}
{%- if export.result == Type::Void %}
    {{ export.call }};
{%- else if export.result == Type::String %}
    {{ runtime.need("chalk_set_string") }}(&chalk_last_result, {{ export.call }});
    {{ export.result_declaration }} = {{ runtime.need("chalk_string_for_c") }}(chalk_last_result, {{ emitter.position(*export.span) }});
{%- else if returns_at_once %}
    return {{ export.call }};
{%- else %}
    {{ export.result_declaration }} = {{ export.call }};
{%- endif %}
{%- for string in export.strings if string.is_borrowed %}
    {{ runtime.need("chalk_release_string") }}({{ string.copy }});
{%- endfor %}
{%- if guards_stack %}
    chalk_outermost_call = outermost;
{%- endif %}
{%- if export.result != Type::Void && !returns_at_once %}
    return result;
{%- endif %}
}
{%- endfor %}
