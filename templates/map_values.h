/* part: chalk_map_put_{{ name }} */
/* map[key] = value, checked. The map takes over any reference that the value has. */
static inline void chalk_map_put_{{ name }}(chalk_map *map, chalk_key key, {{ declared }}value,
    chalk_place at) {
    unsigned position = chalk_find_key(map, key, at);
{%- if is_counted %}
    if (position != CHALK_NO_ENTRY) {
        chalk_set_{{ name }}(&CHALK_ITEMS({{ ty }}, map)[position], value);
        return;
    }
    position = chalk_add_key(map, key, at);
{%- else %}
    if (position == CHALK_NO_ENTRY) position = chalk_add_key(map, key, at);
{%- endif %}
    CHALK_ITEMS({{ ty }}, map)[position] = value;
}

/* part: chalk_map_get_{{ name }} */
/* get(map, key, fallback), checked. */
static inline {{ declared }}chalk_map_get_{{ name }}(chalk_map *map, chalk_key key,
    {{ declared }}fallback, chalk_place at) {
    unsigned position = chalk_find_key(map, key, at);
    if (position != CHALK_NO_ENTRY) fallback = CHALK_ITEMS({{ ty }}, map)[position];
    return {% if is_counted %}chalk_retain_{{ name }}(fallback){% else %}fallback{% endif %};
}

/* part: chalk_map_remove_{{ name }} */
/* remove(map, key), checked. */
static {{ declared }}chalk_map_remove_{{ name }}(chalk_map *map, chalk_key key, chalk_place at) {
    unsigned position = chalk_remove_key(map, key, at);
    {{ declared }}value = CHALK_ITEMS({{ ty }}, map)[position];
    CHALK_ITEMS({{ ty }}, map)[position] = CHALK_ITEMS({{ ty }}, map)[map->length];
    return value;
}
{%- if name != "bool" && !is_record %}

/* part: chalk_map_keys_{{ name }} */
/* A new list of the keys of a map, in their order. */
static chalk_list *chalk_map_keys_{{ name }}(chalk_map *map, chalk_place at) {
    chalk_list *keys = chalk_new_list({{ kind }}, 0, NULL, at);
    if (map->length > 0) chalk_grow_list(keys, map->length, at);
{%- if name != "list" %}
    CHALK_EACH_KEY(i, map) {
{%- if is_tagged %}
        chalk_value key = chalk_retain_value(chalk_key_value(CHALK_KEY_AT(map, i)));
{%- else if name == "string" %}
        chalk_string *key = chalk_retain_string(CHALK_KEY_AT(map, i).as.text);
{%- else %}
        {{ declared }}key = ({{ ty }})CHALK_KEY_AT(map, i).as.number;
{%- endif %}
        CHALK_ITEMS({{ ty }}, keys)[keys->length++] = key;
    }
{%- endif %}
    return keys;
}
{%- endif %}