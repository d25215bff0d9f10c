static inline {{ head }}({% for parameter in parameters %}{{ parameter }}, {% endfor %}{{ runtime.need("chalk_place") }} from) {
    {{ runtime.need("chalk_frames") }}[{{ frame }}] = from;
    {% if has_result %}return {% endif %}{{ callee }}({{ arguments|join(", ") }});
}
