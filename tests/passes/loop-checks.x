fun backwards(text) {
    i = 0
    while (i < len(text)) { print(text[len(text) - 1 - i]); i = i + 1 }
}
fun start() { backwards("star") }
