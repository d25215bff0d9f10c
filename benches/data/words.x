# Counts the words of a text.
fun start() {
    counts = map()
    while (has_word()) {
        word = read_word()
        if (contains(counts, word)) {
            counts[word] = counts[word] + 1
        } else {
            counts[word] = 1
        }
    }
    words = keys(counts)
    most = 0
    while (len(words) > 0) {
        most = max(most, counts[pop(words)])
    }
    println(str(len(counts)) + " " + str(most))
}
