// Lines of sight over a list of lists: the twin of sight.mg.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 80, HEIGHT = 50, REACH = 10, PLACES = 40000 };

typedef struct { bool is_wall; int light; } Cell;

static Cell **dungeon;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }

static bool can_see(int x, int y, int to_x, int to_y) {
    int dx = abs(to_x - x), dy = -abs(to_y - y);
    int step_x = x < to_x ? 1 : -1, step_y = y < to_y ? 1 : -1;
    int error = dx + dy;
    while (x != to_x || y != to_y) {
        if (dungeon[y][x].is_wall) return false;
        int twice = 2 * error;
        if (twice >= dy) {
            error += dy;
            x += step_x;
        }
        if (twice <= dx) {
            error += dx;
            y += step_y;
        }
    }
    return true;
}

static void shine(int from_x, int from_y) {
    for (int y = max(from_y - REACH, 0); y <= min(from_y + REACH, HEIGHT - 1); y++) {
        for (int x = max(from_x - REACH, 0); x <= min(from_x + REACH, WIDTH - 1); x++) {
            int left = REACH * REACH - (x - from_x) * (x - from_x) - (y - from_y) * (y - from_y);
            if (left > 0 && can_see(from_x, from_y, x, y)) dungeon[y][x].light += left;
        }
    }
}

int main(void) {
    dungeon = malloc(HEIGHT * sizeof *dungeon);
    for (int y = 0; y < HEIGHT; y++) {
        dungeon[y] = malloc(WIDTH * sizeof **dungeon);
        for (int x = 0; x < WIDTH; x++) dungeon[y][x] = (Cell){random_below(100) < 8, 0};
    }
    for (int n = 0; n < PLACES; n++) {
        int x = random_below(WIDTH);
        shine(x, random_below(HEIGHT));
    }
    int sum = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) sum = (sum * 31 + dungeon[y][x].light) % 1000003;
    }
    printf("%d\n", sum);
}
