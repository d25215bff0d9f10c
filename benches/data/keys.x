# Reads a pattern of keys and how many, puts them into a map, and looks each up.
fun key(pattern, i) {
    if (pattern == "multiples") {
        return (i - 1000000) * 1024
    } elif (pattern == "prefixes") {
        return "/home/pupils/year_seven/computing/homework/week_" + str(i)
    }
    return i
}

fun start() {
    pattern = read_word()
    count = read_number()
    table = map()
    i = 0
    while (i < count) {
        table[key(pattern, i)] = i % 100
        if (pattern == "churn") {
            table[-1] = 0
            remove(table, -1)
            if (i % 2 == 1) {
                table[i - 1] = remove(table, i - 1)
            }
        }
        i = i + 1
    }
    total = 0
    while (i > 0) {
        i = i - 1
        total = total + table[key(pattern, i)]
    }
    println(str(total))
}
