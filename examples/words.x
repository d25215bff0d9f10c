# Counts the words of a text, and shows the five commonest.
fun start() {
    println("Type some lines, and then end the input.")
    counts = map()
    while (has_word()) {
        word = lower(read_word())
        counts[word] = get(counts, word, 0) + 1
    }

    words = keys(counts)
    order = []
    while (len(order) < len(words)) {
        append(order, counts[words[len(order)]])
    }
    sort_by(words, order)
    shown = 0
    while (shown < 5 and len(words) > 0) {
        word = pop(words)
        println(pad_right(word, 10) + repeat("#", counts[word]))
        shown = shown + 1
    }
}
