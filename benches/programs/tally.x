# Counts made-up words in a hash table, whose buckets are lists of [word, count]
fun hash(word, size) {
    letters = "abcdefgh"
    code = 0
    i = 0
    while (i < len(word)) {
        k = 0
        while (letters[k] != word[i]) { k = k + 1 }
        code = (code * 31 + k + 1) % size
        i = i + 1
    }
    return code
}

fun count(table, word) {
    bucket = table[hash(word, len(table))]
    i = 0
    while (i < len(bucket)) {
        if (bucket[i][0] == word) {
            bucket[i][1] = bucket[i][1] + 1
            return bucket[i][1]
        }
        i = i + 1
    }
    append(bucket, [word, 1])
    return 1
}

fun start() {
    table = []
    while (len(table) < 1009) { append(table, []) }
    seed = 1
    most = 0
    best = ""
    n = 0
    while (n < 3000000) {
        word = ""
        while (len(word) < 3 + n % 3) {
            seed = (seed * 75 + 74) % 65537
            word = word + "abcdefgh"[seed % 8]
        }
        times = count(table, word)
        if (times > most) { most = times; best = word }
        n = n + 1
    }
    println(best + " " + str(most))
}
