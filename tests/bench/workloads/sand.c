// A grid updated through helpers with guards and early returns: the twin of sand.mg.
#include <stdbool.h>
#include <stdio.h>

enum { WIDTH = 200, HEIGHT = 150, TICKS = 1700 };

typedef enum { EMPTY, SAND, WATER, STONE } Cell;

static Cell grid[HEIGHT][WIDTH];
static int moves;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static bool is_inside(int x, int y) { return x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT; }

static bool try_move(int x, int y, int to_x, int to_y) {
    if (!is_inside(to_x, to_y)) return false;
    Cell mover = grid[y][x], other = grid[to_y][to_x];
    if (other == STONE || other == SAND) return false;
    if (other == mover) return false;
    grid[to_y][to_x] = mover;
    grid[y][x] = other;
    moves++;
    return true;
}

static void update(int x, int y) {
    Cell cell = grid[y][x];
    if (cell == EMPTY || cell == STONE) return;
    if (try_move(x, y, x, y + 1)) return;
    int side = random_below(2) == 0 ? -1 : 1;
    if (try_move(x, y, x + side, y + 1)) return;
    if (try_move(x, y, x - side, y + 1)) return;
    if (cell != WATER) return;
    if (try_move(x, y, x + side, y)) return;
    try_move(x, y, x - side, y);
}

static void place(int x, int y, Cell cell) {
    if (!is_inside(x, y)) return;
    if (grid[y][x] != EMPTY) return;
    grid[y][x] = cell;
}

static void tick(void) {
    for (int n = 0; n < 8; n++) {
        place(random_below(WIDTH), 0, SAND);
        place(random_below(WIDTH), 0, WATER);
    }
    for (int y = HEIGHT - 1; y >= 0; y--) {
        for (int x = 0; x < WIDTH; x++) update(x, y);
    }
    for (int x = 10; x < WIDTH; x += 40) grid[HEIGHT - 1][x] = EMPTY;  // the drains
}

int main(void) {
    for (int ledge = 0; ledge < 30; ledge++) {
        int left = random_below(WIDTH), y = 20 + random_below(HEIGHT - 40);
        for (int x = left; x < left + 18; x++) place(x, y, STONE);
    }
    for (int n = 0; n < TICKS; n++) tick();

    int sum = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) sum = (sum * 31 + (int)grid[y][x]) % 1000003;
    }
    printf("%d %d\n", moves, sum);
}
