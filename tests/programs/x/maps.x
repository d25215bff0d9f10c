fun first(holder, key) { return holder[key] }

fun start() {
    m = map()
    m["a"] = [1]
    m[0] = "zero"
    # One function serves lists, strings and maps.
    either = [m, [7], "text"]
    i = 0
    while (i < 3) {
        print(type(either[i]) + " " + str(first(either[i], 0)) + " " + str(len(either[i])) + "; ")
        i = i + 1
    }
    println(str([contains(either[0], "a"), contains(either[1], 0), copy(either[0]) == m]))

    either[0][len(m)] = null
    m[0] = m[0] + "!"
    grid = filled(2, m)
    append(grid[0]["a"], remove(grid[1], 0))
    println(str(grid))
    println(str(m) + " " + str(keys(m)))
    println(str(m + m))
}
