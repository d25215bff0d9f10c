# Cuts a text into words, and into clauses.
fun start() {
    text = read_line()
    total = 0
    round = 0
    while (round < 10) {
        total = total + len(split(text)) + len(split(text, ", "))
        round = round + 1
    }
    println(str(total))
}
