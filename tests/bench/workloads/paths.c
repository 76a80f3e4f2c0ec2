#include <stdio.h>
#include <stdlib.h>
enum { SIZE = 128, CELLS = SIZE * SIZE };
static int cost[SIZE][SIZE], best[SIZE][SIZE], heap[4 * CELLS], length;
static const int moves[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
static void push(int entry) {
    int at = length++;
    while (at > 0 && heap[(at - 1) / 2] > entry) { heap[at] = heap[(at - 1) / 2]; at = (at - 1) / 2; }
    heap[at] = entry;
}
static int pop_least(void) {
    int least = heap[0], last = heap[--length], at = 0;
    if (length == 0) return least;
    for (int child = 1; child < length; child = 2 * at + 1) {
        if (child + 1 < length && heap[child + 1] < heap[child]) child++;
        if (heap[child] >= last) break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return least;
}
static int search(int from_y, int to_y) {
    for (int y = 0; y < SIZE; y++) for (int x = 0; x < SIZE; x++) best[y][x] = 1000000;
    length = best[from_y][0] = 0;
    push(from_y * SIZE);
    while (length > 0) {
        int cell = pop_least() % CELLS, x = cell % SIZE, y = cell / SIZE;
        if (x == SIZE - 1 && y == to_y) return best[y][x];
        for (int m = 0; m < 4; m++) {
            int nx = x + moves[m][0], ny = y + moves[m][1];
            if (nx < 0 || ny < 0 || nx >= SIZE || ny >= SIZE || cost[ny][nx] == 0) continue;
            int spent = best[y][x] + cost[ny][nx];
            if (spent >= best[ny][nx]) continue;
            best[ny][nx] = spent;
            push((spent + SIZE - 1 - nx + abs(ny - to_y)) * CELLS + ny * SIZE + nx);
        }
    }
    return -1;
}
int main(void) {
    int seed = 1, total = 0;
    for (int n = 0; n < CELLS; n++) { seed = seed * 75 % 65537; cost[n / SIZE][n % SIZE] = seed % 5; }
    for (int n = 0; n < 100; n++) total += search(n * 37 % SIZE, n * 91 % SIZE);
    printf("%d\n", total);
}
