# An index that was inside one list says nothing about the next list in the same variable.
fun start() {
    size = 3
    last = 0
    while (size > 0) {
        items = []
        while (len(items) < size) { append(items, size) }
        println(str(items[last]))
        last = len(items) - 1
        size = size - 1
    }
}
