/* Open addressing, with FNV-1a and a table that is at most half full. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *word;
    uint32_t hash;
    int count;
} Slot;

static Slot *slots;
static size_t size = 16, used;

static Slot *find(const char *word, uint32_t hash) {
    size_t i = hash & (size - 1);
    while (slots[i].word && (slots[i].hash != hash || strcmp(slots[i].word, word) != 0)) {
        i = (i + 1) & (size - 1);
    }
    return &slots[i];
}

static void grow(void) {
    Slot *old = slots;
    slots = calloc(size *= 2, sizeof *slots);
    for (size_t i = 0; i < size / 2; i++) {
        if (old[i].word) *find(old[i].word, old[i].hash) = old[i];
    }
    free(old);
}

int main(void) {
    char word[256];
    int most = 0;
    slots = calloc(size, sizeof *slots);
    while (scanf("%255s", word) == 1) {
        uint32_t hash = 2166136261u;
        for (const char *byte = word; *byte; byte++) hash = (hash ^ (uint8_t)*byte) * 16777619u;
        Slot *slot = find(word, hash);
        if (slot->count++ == 0) {
            slot->word = strdup(word);
            slot->hash = hash;
            if (++used > size / 2) grow();
        }
    }
    for (size_t i = 0; i < size; i++) most = slots[i].count > most ? slots[i].count : most;
    printf("%zu %d\n", used, most);
    return 0;
}
