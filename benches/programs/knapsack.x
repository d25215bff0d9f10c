# Dynamic programming in a list of lists: the most valuable load of a knapsack
fun best(count, capacity, seed) {
    table = []
    while (len(table) <= count) {
        row = []
        while (len(row) <= capacity) { append(row, 0) }
        append(table, row)
    }
    i = 1
    while (i <= count) {
        seed = (seed * 75 + 74) % 65537
        weight = seed % 90 + 10
        value = seed % 1000
        w = 0
        while (w <= capacity) {
            table[i][w] = table[i - 1][w]
            if (w >= weight and table[i - 1][w - weight] + value > table[i][w]) {
                table[i][w] = table[i - 1][w - weight] + value
            }
            w = w + 1
        }
        i = i + 1
    }
    return table[count][capacity]
}

fun start() {
    round = 1
    total = 0
    while (round <= 120) {
        total = total + best(300, 4000, round)
        round = round + 1
    }
    println(str(total))
}
