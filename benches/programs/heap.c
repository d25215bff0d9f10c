#include <stdio.h>
#include <stdlib.h>
static int *heap, size;
static void push(int job) {
    int at = size++;
    for (; at > 0 && heap[(at - 1) / 2] > job; at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
    heap[at] = job;
}
static int pop(void) {
    int first = heap[0], at = 0, last = heap[--size];
    while (2 * at + 1 < size) {
        int child = 2 * at + 1;
        if (child + 1 < size && heap[child + 1] < heap[child]) child++;
        if (heap[child] >= last) break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return first;
}
int main(void) {
    int jobs, check = 0;
    long long seed = 1;
    if (scanf("%d", &jobs) != 1) return 1;
    heap = malloc(jobs * sizeof *heap);
    for (int i = 0; i < jobs; i++) {
        seed = seed * 16807 % 2147483647;
        push(seed % 1000000);
        if (i % 3 == 2) check = (check + pop()) % 1000003;
    }
    while (size > 0) check = (check * 3 + pop()) % 1000003;
    printf("%d\n", check);
    return 0;
}
