
static const char *chalk_site_text(uint32_t site) {
    static const char *const texts[] = { {%- for text in texts %}"{{ text }}", {% endfor %}NULL};
    return texts[site];
}
