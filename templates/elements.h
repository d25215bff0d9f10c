{%- let declared = self.declared() -%}
{%- let is_tagged = name == "value" -%}
{%- let is_record = ty.starts_with("struct ") -%}
/* The built-in functions of a list or a map, for one type of element. */

/* part: chalk_push_{{ name }} */
/* Appends an element to a list, which takes over any reference that it has. */
static inline void chalk_push_{{ name }}(chalk_list *list, {{ declared }}item, chalk_place at) {
    *({{ declared }}*)chalk_new_item(list, sizeof item, at) = item;
}

/* part: chalk_insert_{{ name }} */
/* insert(list, index, item), checked. The list takes over any reference that the item has. */
static void chalk_insert_{{ name }}(chalk_list *list, int64_t index, {{ declared }}item,
    chalk_place at) {
    *({{ declared }}*)chalk_open_gap(list, sizeof item, index, at) = item;
}

/* part: chalk_remove_at_{{ name }} */
/* remove_at(list, index), checked. */
static {{ declared }}chalk_remove_at_{{ name }}(chalk_list *list, int64_t index, chalk_place at) {
    {{ declared }}item;
    chalk_take_item(list, sizeof item, index, &item, at);
    return item;
}

/* part: chalk_pop_{{ name }} */
/* pop(list), checked. */
static inline {{ declared }}chalk_pop_{{ name }}(chalk_list *list, chalk_place at) {
    return CHALK_ITEMS({{ ty }}, list)[chalk_take_last(list, at)];
}

/* part: chalk_swap_{{ name }} */
/* Exchanges two elements. */
static inline void chalk_swap_{{ name }}(chalk_list *list, size_t one, size_t other) {
    {{ declared }}*items = CHALK_ITEMS({{ ty }}, list);
    {{ declared }}kept = items[one];
    items[one] = items[other];
    items[other] = kept;
}

/* part: chalk_reverse_{{ name }} */
/* Turns the order of the elements round. */
static void chalk_reverse_{{ name }}(chalk_list *list) {
    for (size_t i = 0; i < list->length / 2; i++) chalk_swap_{{ name }}(list, i, list->length - 1 - i);
}

/* part: chalk_shuffle_{{ name }} */
/* Fisher and Yates's shuffle: each position from the end takes any element that is still left. */
static void chalk_shuffle_{{ name }}(chalk_list *list) {
    for (size_t left = list->length; left > 1; left--) {
        chalk_swap_{{ name }}(list, left - 1, (size_t)chalk_random_up_to(left - 1));
    }
}

/* part: chalk_filled_{{ name }} */
/* filled(count, item), checked. */
static chalk_list *chalk_filled_{{ name }}(int64_t count, {{ declared }}item, chalk_place at) {
    chalk_list *list = chalk_list_to_fill({{ kind }}, count, at);
    for (size_t i = 0; i < (size_t)count; i++) {
{%- if name == "list" || is_tagged %}
        CHALK_ITEMS({{ ty }}, list)[i] = chalk_own_copy_{{ name }}(item, at);
{%- else if is_counted %}
        CHALK_ITEMS({{ ty }}, list)[i] = chalk_retain_{{ name }}(item);
{%- else %}
        CHALK_ITEMS({{ ty }}, list)[i] = item;
{%- endif %}
    }
    list->length = (size_t)count;
{%- if is_record && holds_lists %}
    chalk_own_copy_fields(list, at);
{%- endif %}
    return list;
}

{% include "map_values.h" %}
{%- if !is_record %}

/* part: chalk_join_{{ name }} */
/* The elements as one text, with a separator between them. */
static chalk_string *chalk_join_{{ name }}(const chalk_list *list, const chalk_string *separator,
    chalk_place at) {
    chalk_string *text = chalk_new_string(0, at);
    for (size_t i = 0; i < list->length; i++) {
        {{ declared }}item = CHALK_ITEMS({{ ty }}, list)[i];
        if (i > 0) text = chalk_append(text, separator, at);
{%- if name == "string" %}
        text = chalk_append(text, item, at);
{%- else if name == "list" %}
        text = chalk_append_value(text, chalk_of_list(item), at);
{%- else if name == "i64" %}
        text = chalk_append_float(text, (double)item, at); /* As the program has it. */
{%- else %}
        text = chalk_append_{{ name }}(text, item, at);
{%- endif %}
    }
    return text;
}
{%- if name != "list" && !is_tagged %}

/* part: chalk_find_{{ name }} */
/* The position of the first element that equals one, or -1. */
static int32_t chalk_find_{{ name }}(const chalk_list *list, {{ declared }}sought) {
    for (size_t i = 0; i < list->length; i++) {
        {{ declared }}item = CHALK_ITEMS({{ ty }}, list)[i];
        if ({% if name == "string" %}chalk_same_string(item, sought){% else %}item == sought{% endif %}) return (int32_t)i;
    }
    return -1;
}

/* part: chalk_contains_{{ name }} */
/* Whether any element equals one. */
static inline bool chalk_contains_{{ name }}(const chalk_list *list, {{ declared }}sought) {
    return chalk_find_{{ name }}(list, sought) >= 0;
}
{%- endif %}
{%- if name == "string" || is_tagged %}

/* part: chalk_push_piece_{{ name }} */
/* Appends some of the bytes of a text to a list, as one element. */
static inline void chalk_push_piece_{{ name }}(chalk_list *list, const chalk_string *text, size_t start,
    size_t end, chalk_place at) {
    chalk_string *piece = chalk_piece(text, start, end, at);
    chalk_push_{{ name }}(list, {% if is_tagged %}chalk_of_string(piece){% else %}piece{% endif %}, at);
}

/* part: chalk_split_words_{{ name }} */
/* A list of the words in a text. */
static chalk_list *chalk_split_words_{{ name }}(const chalk_string *text, chalk_place at) {
    chalk_list *list = chalk_new_list({{ kind }}, 0, NULL, at);
    for (size_t start = 0, end; start < text->length; start = end + 1) {
        for (end = start; end < text->length && !chalk_is_space(chalk_byte(text, end));) end++;
        if (end > start) chalk_push_piece_{{ name }}(list, text, start, end, at);
    }
    return list;
}

/* part: chalk_split_{{ name }} */
/* A list of the pieces between the separators, checked. */
static chalk_list *chalk_split_{{ name }}(const chalk_string *text, const chalk_string *separator,
    chalk_place at) {
    chalk_list *list;
    if (separator->length == 0) {
        chalk_fail(at, CHALK_TEXT("split() cannot look for an empty string"));
    }
    list = chalk_new_list({{ kind }}, 0, NULL, at);
    for (size_t start = 0, end; start <= text->length; start = end + separator->length) {
        int32_t found = chalk_search(text, separator, start);
        end = found < 0 ? text->length : (size_t)found;
        chalk_push_piece_{{ name }}(list, text, start, end, at);
    }
    return list;
}
{%- endif %}
{%- if name != "bool" && name != "list" %}

/* part: chalk_precedes_{{ name }} */
/* Whether one key is sorted before another. */
static inline bool chalk_precedes_{{ name }}({{ declared }}a, {{ declared }}b) {
{%- if name == "float" %}
    return a < b || (a == a && b != b); /* NaN comes last. */
{%- else if name == "string" %}
    return chalk_order_string(a, b) < 0;
{%- else if is_tagged %}
    if (a.tag == CHALK_INT) return a.as.integer < b.as.integer;
    return chalk_order_string(a.as.string, b.as.string) < 0;
{%- else %}
    return a < b;
{%- endif %}
}

/* part: chalk_merge_sort_{{ name }} */
/* Sorts the keys, and moves the elements of `list`, if there is one, with them. Each pass merges
 * runs in pairs, from one array into another. Equal keys keep their order.
 *
 *     5 | 2 | 4 | 1 | 3        2 5 | 1 4 | 3        1 2 4 5 | 3        1 2 3 4 5 */
static inline void chalk_merge_sort_{{ name }}(chalk_list *keys, chalk_list *list, chalk_place at) {
    size_t count = keys->length, size = list == NULL ? 0 : chalk_item_size(list->kind);
    {{ declared }}*from = CHALK_ITEMS({{ ty }}, keys);
    {{ declared }}*to;
    char *items_from = NULL, *items_to = NULL;
    if (count < 2) return;
    to = ({{ declared }}*)chalk_allocate(count * sizeof *to, at);
    if (list != NULL) {
        items_from = (char *)list->items;
        items_to = (char *)chalk_allocate(count * size, at);
    }
    /* An odd number of passes would end in the spare array, so then one more only copies. */
    for (size_t run = 1; run < count || from != keys->items; run *= 2) {
        void *emptied = from, *items_emptied = items_from;
        for (size_t i = 0; i < count;) {
            size_t left = i, middle = count - left > run ? left + run : count;
            size_t right = middle, end = count - right > run ? right + run : count;
            for (; i < end; i++) {
                bool is_right = left == middle ||
                                (right < end && chalk_precedes_{{ name }}(from[right], from[left]));
                size_t next = is_right ? right : left;
                right += is_right;
                left += !is_right;
                to[i] = from[next];
                if (list != NULL) chalk_copy(items_to + i * size, items_from + next * size, size);
            }
        }
        from = to;
        to = ({{ declared }}*)emptied;
        items_from = items_to;
        items_to = (char *)items_emptied;
    }
    chalk_free(to, count * sizeof *to);
    if (list != NULL) chalk_free(items_to, count * size);
}
{%- endif %}
{%- if name != "bool" %}

/* part: chalk_sort_{{ name }} */
/* Puts the elements in rising order. */
static void chalk_sort_{{ name }}(chalk_list *list, chalk_place at) {
{%- if name == "list" || is_tagged %}
    chalk_require_order(CHALK_TEXT("sort"), list, at);
{%- endif %}
{%- if name != "list" %}
    chalk_merge_sort_{{ name }}(list, NULL, at);
{%- endif %}
}

/* part: chalk_sort_by_{{ name }} */
/* Sorts the keys, and moves the elements of a list with them, checked. */
static void chalk_sort_by_{{ name }}(chalk_list *list, chalk_list *keys, chalk_place at) {
    chalk_require_keys(list, keys, at);
{%- if name == "list" || is_tagged %}
    chalk_require_order(CHALK_TEXT("sort_by"), keys, at);
{%- endif %}
{%- if name != "list" %}
    chalk_merge_sort_{{ name }}(keys, list, at);
{%- endif %}
}
{%- endif %}
{%- endif %}
