#include <stdio.h>
#include <stdlib.h>

static int **new_board(int size) {
    int **board = malloc(size * sizeof *board);
    for (int y = 0; y < size; y++) board[y] = calloc(size, sizeof **board);
    return board;
}

static int neighbours(int **board, int y, int x) {
    int count = -board[y][x];
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) count += board[y + dy][x + dx];
    }
    return count;
}

int main(void) {
    int size, generations, alive = 0;
    if (scanf("%d %d", &size, &generations) != 2) return 1;
    int **board = new_board(size);
    for (int y = 1; y < size - 1; y++) {
        for (int x = 1; x < size - 1; x++) {
            if ((x * x + y * 7 + x * y) % 5 < 2) board[y][x] = 1;
        }
    }
    for (int generation = 0; generation < generations; generation++) {
        int **next = new_board(size);
        for (int y = 1; y < size - 1; y++) {
            for (int x = 1; x < size - 1; x++) {
                int count = neighbours(board, y, x);
                if (count == 3 || (count == 2 && board[y][x] == 1)) next[y][x] = 1;
            }
        }
        for (int y = 0; y < size; y++) free(board[y]);
        free(board);
        board = next;
    }
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) alive += board[y][x];
    }
    printf("%d\n", alive);
    return 0;
}
