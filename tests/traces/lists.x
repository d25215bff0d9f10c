# Recursion, a global, lists that are shared, nested, long or inside themselves
total = 0
fun factorial(n) {
    if (n < 2) { return 1 }
    return n * factorial(n - 1)
}
fun start() {
    global total
    grid = [[0, 0], [null, "a"]]
    grid[1][0] = factorial(2)
    same = grid
    append(same, -total)
    long = [1000, 1001, 1002, 1003, 1004, 1005, 1006, 1007, 1008, 1009, 1010]
    long[10] = input() + "!"
    total = total + len(long[10])
    if (total > 0) { loop = [0] }
    loop[0] = loop
    println(str(total))
    return factorial(null)
}
