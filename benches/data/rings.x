# Builds rings of ten nodes, as many as it reads, and keeps one in a hundred.
fun start() {
    count = read_number()
    kept = []
    while (count > 0) {
        first = [0, null, null]
        last = first
        while (last[0] < 9) {
            last[2] = [last[0] + 1, last, first]
            last = last[2]
        }
        first[1] = last
        if (count % 100 == 0) {
            append(kept, first)
        }
        count = count - 1
    }
    println(str(len(kept)))
}
