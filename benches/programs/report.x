# Build long texts a line at a time, then count the sevens in them
fun report(lines, round) {
    text = ""
    i = 0
    while (i < lines) {
        text = text + "item " + str(i) + ": " + str(i * round % 1000) + "\n"
        i = i + 1
    }
    return text
}

fun start() {
    sevens = 0
    round = 1
    while (round <= 40) {
        text = report(100000, round)
        i = 0
        while (i < len(text)) {
            if (text[i] == "7") { sevens = sevens + 1 }
            i = i + 1
        }
        round = round + 1
    }
    println(str(sevens))
}
