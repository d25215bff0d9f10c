#include <stdio.h>
static int fits(int board[9][9], int row, int column, int digit) {
    for (int i = 0; i < 9; i++) {
        if (board[row][i] == digit || board[i][column] == digit) return 0;
        if (board[row / 3 * 3 + i / 3][column / 3 * 3 + i % 3] == digit) return 0;
    }
    return 1;
}
static int ways(int board[9][9], int cell) {
    int row = cell / 9, column = cell % 9, count = 0;
    if (cell == 81) return 1;
    if (board[row][column] != 0) return ways(board, cell + 1);
    for (int digit = 1; digit <= 9; digit++) {
        if (fits(board, row, column, digit)) {
            board[row][column] = digit;
            count += ways(board, cell + 1);
            board[row][column] = 0;
        }
    }
    return count;
}
int main(void) {
    const char *volatile clues = "123456789456789123789123456214365897000000004000000000000000000000000000000000000";
    int board[9][9];
    for (int i = 0; i < 81; i++) board[i / 9][i % 9] = clues[i] - '0';
    printf("%d\n", ways(board, 0));
    return 0;
}
