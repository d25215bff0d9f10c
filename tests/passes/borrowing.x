fun last(grid) {
    row = grid[0]
    copy = row + [0]
    alias = copy
    return alias[0] + row[0]
}
fun start() { println(str(last([[1]]))) }
