#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct { char word[8]; int count; } entry;
typedef struct { entry *entries; int length; } bucket;
static int hash(const char *word, int size) {
    const char *letters = "abcdefgh";
    int code = 0;
    for (; *word != '\0'; word++) {
        int k = 0;
        while (letters[k] != *word) k++;
        code = (code * 31 + k + 1) % size;
    }
    return code;
}
static int count(bucket *table, int size, const char *word) {
    bucket *found = &table[hash(word, size)];
    for (int i = 0; i < found->length; i++)
        if (strcmp(found->entries[i].word, word) == 0) return ++found->entries[i].count;
    found->entries = realloc(found->entries, (found->length + 1) * sizeof(entry));
    strcpy(found->entries[found->length].word, word);
    return found->entries[found->length++].count = 1;
}
int main(void) {
    static bucket table[1009];
    char word[8], best[8] = "";
    int seed = 1, most = 0;
    for (int n = 0; n < 3000000; n++) {
        int length = 0, times;
        while (length < 3 + n % 3) {
            seed = (seed * 75 + 74) % 65537;
            word[length++] = "abcdefgh"[seed % 8];
        }
        word[length] = '\0';
        times = count(table, 1009, word);
        if (times > most) most = times, strcpy(best, word);
    }
    printf("%s %d\n", best, most);
    return 0;
}
