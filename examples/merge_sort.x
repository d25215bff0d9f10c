# Merge sort. The same functions sort integers and strings; the compiler makes a typed copy for each.
fun slice(items, from, to) {
    part = []
    while (from < to) {
        append(part, items[from])
        from = from + 1
    }
    return part
}

fun merge(left, right) {
    merged = []
    i = 0
    j = 0
    while (i < len(left) and j < len(right)) {
        if (left[i] <= right[j]) {
            append(merged, left[i])
            i = i + 1
        } else {
            append(merged, right[j])
            j = j + 1
        }
    }
    return merged + slice(left, i, len(left)) + slice(right, j, len(right))
}

fun sort(items) {
    if (len(items) < 2) { return items }
    middle = len(items) / 2
    return merge(sort(slice(items, 0, middle)), sort(slice(items, middle, len(items))))
}

fun start() {
    println(str(sort([31, 4, 15, 9, 26, 5])))
    println(str(sort(["pear", "fig", "apple", "date"])))
}
