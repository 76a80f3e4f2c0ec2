// Boxes against a tile map: the twin of runners.mg.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { COLUMNS = 100, ROWS = 40, RUNNERS = 500, TICKS = 20000 };
static const double TILE = 16, WIDTH = 10, HEIGHT = 14;

typedef struct { double x, y; } Vec2;
typedef struct { Vec2 at, velocity; bool is_grounded; int jumps; } Runner;

static bool *walls;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static bool is_wall(int column, int row) {
    if (column < 0 || column >= COLUMNS || row < 0 || row >= ROWS) return true;
    return walls[row * COLUMNS + column];
}

static bool is_blocked(Vec2 at) {
    if (at.x < 0 || at.y < 0) return true;
    for (int row = at.y / TILE; row <= (int)((at.y + HEIGHT) / TILE); row++) {
        for (int column = at.x / TILE; column <= (int)((at.x + WIDTH) / TILE); column++) {
            if (is_wall(column, row)) return true;
        }
    }
    return false;
}

static Runner moved(Runner runner) {
    double falling = runner.velocity.y + 0.375;
    runner.velocity.y = falling < 8 ? falling : 8;
    if (runner.is_grounded && random_below(40) == 0) {
        runner.velocity.y = -7;
        runner.jumps++;
    }
    Vec2 across = {runner.at.x + runner.velocity.x, runner.at.y};
    if (is_blocked(across)) runner.velocity.x = -runner.velocity.x;
    else runner.at = across;
    Vec2 down = {runner.at.x, runner.at.y + runner.velocity.y};
    runner.is_grounded = false;
    if (is_blocked(down)) {
        runner.is_grounded = runner.velocity.y > 0;
        runner.velocity.y = 0;
    } else {
        runner.at = down;
    }
    return runner;
}

int main(void) {
    walls = malloc(COLUMNS * ROWS * sizeof *walls);
    Runner *runners = malloc(RUNNERS * sizeof *runners);
    for (int n = 0; n < COLUMNS * ROWS; n++) walls[n] = n >= 2 * COLUMNS && random_below(100) < 12;
    for (int n = 0; n < RUNNERS; n++) {
        Vec2 at = {random_below(1500), 4};
        runners[n] = (Runner){at, {0.5 + random_below(8) / 4.0, 0}, false, 0};
    }
    for (int tick = 0; tick < TICKS; tick++) {
        for (int n = 0; n < RUNNERS; n++) runners[n] = moved(runners[n]);
    }
    int sum = 0;
    for (int n = 0; n < RUNNERS; n++) sum += runners[n].jumps + (int)(runners[n].at.x + runners[n].at.y);
    printf("%d\n", sum);
}
