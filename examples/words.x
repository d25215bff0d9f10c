# Counts the words of a text, and shows the five commonest.
fun start() {
    println("Type some lines, and then end the input.")
    words = []
    counts = []
    while (has_word()) {
        word = lower(read_word())
        place = find(words, word)
        if (place < 0) {
            append(words, word)
            append(counts, 1)
        } else {
            counts[place] = counts[place] + 1
        }
    }

    sort_by(words, counts)
    shown = 0
    while (shown < 5 and len(words) > 0) {
        println(pad_right(pop(words), 10) + repeat("#", pop(counts)))
        shown = shown + 1
    }
}
