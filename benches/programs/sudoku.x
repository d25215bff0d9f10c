# Counts the ways to finish a sudoku that has too few clues, by backtracking over a list of rows
fun fits(board, row, column, digit) {
    i = 0
    while (i < 9) {
        if (board[row][i] == digit or board[i][column] == digit) { return false }
        if (board[row / 3 * 3 + i / 3][column / 3 * 3 + i % 3] == digit) { return false }
        i = i + 1
    }
    return true
}

fun ways(board, cell) {
    if (cell == 81) { return 1 }
    row = cell / 9
    column = cell % 9
    if (board[row][column] != 0) { return ways(board, cell + 1) }
    count = 0
    digit = 1
    while (digit <= 9) {
        if (fits(board, row, column, digit)) {
            board[row][column] = digit
            count = count + ways(board, cell + 1)
            board[row][column] = 0
        }
        digit = digit + 1
    }
    return count
}

fun start() {
    clues = "123456789456789123789123456214365897000000004000000000000000000000000000000000000"
    board = []
    while (len(board) < 9) {
        row = []
        while (len(row) < 9) { append(row, int(clues[len(board) * 9 + len(row)])) }
        append(board, row)
    }
    println(str(ways(board, 0)))
}
