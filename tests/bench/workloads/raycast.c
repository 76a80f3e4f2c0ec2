// A ray caster: the twin of raycast.mg.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 48, COLUMNS = 640, SCREEN_HEIGHT = 400, VIEWS = 10000 };
static const double TURN_COS = 0.9998000066665778, TURN_SIN = 0.01999866669333308;  // of 0.02 radians

typedef enum { ACROSS, DOWN } Side;
typedef struct { double x, y; } Vec;
typedef struct { int tile; Side side; double distance, along; } Hit;
typedef struct { int height, texture_x, shade; } Slice;

static int **level;
static Slice slices[COLUMNS];
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static Vec add(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y}; }
static Vec scale(Vec v, double by) { return (Vec){v.x * by, v.y * by}; }

static void make_level(void) {
    level = malloc(SIZE * sizeof *level);
    for (int y = 0; y < SIZE; y++) {
        level[y] = malloc(SIZE * sizeof **level);
        for (int x = 0; x < SIZE; x++) {
            bool is_edge = x == 0 || y == 0 || x == SIZE - 1 || y == SIZE - 1;
            level[y][x] = is_edge || random_below(100) < 6 ? 1 + random_below(4) : 0;
        }
    }
    level[SIZE / 2][SIZE / 2] = 0;
}

static Hit cast(Vec from, Vec ray) {
    int x = (int)from.x, y = (int)from.y;
    double delta_x = ray.x == 0 ? 1e30 : fabs(1 / ray.x);
    double delta_y = ray.y == 0 ? 1e30 : fabs(1 / ray.y);
    int step_x = ray.x < 0 ? -1 : 1, step_y = ray.y < 0 ? -1 : 1;
    double next_x = (ray.x < 0 ? from.x - x : x + 1 - from.x) * delta_x;
    double next_y = (ray.y < 0 ? from.y - y : y + 1 - from.y) * delta_y;

    Side side = ACROSS;
    while (level[y][x] == 0) {
        if (next_x < next_y) {
            next_x += delta_x;
            x += step_x;
            side = ACROSS;
        } else {
            next_y += delta_y;
            y += step_y;
            side = DOWN;
        }
    }
    double distance = side == ACROSS ? next_x - delta_x : next_y - delta_y;
    double along = side == ACROSS ? from.y + distance * ray.y : from.x + distance * ray.x;
    return (Hit){level[y][x], side, distance, along - floor(along)};
}

static void look(Vec from, Vec facing) {
    Vec plane = scale((Vec){-facing.y, facing.x}, 0.66);
    for (int column = 0; column < COLUMNS; column++) {
        Hit hit = cast(from, add(facing, scale(plane, 2.0 * column / COLUMNS - 1)));
        int height = (int)(SCREEN_HEIGHT / (hit.distance > 0.1 ? hit.distance : 0.1));
        int shade = hit.tile * 60;
        if (hit.side == DOWN) shade /= 2;
        slices[column] = (Slice){height < SCREEN_HEIGHT ? height : SCREEN_HEIGHT, (int)(hit.along * 64), shade};
    }
}

int main(void) {
    make_level();
    Vec at = {SIZE / 2 + 0.5, SIZE / 2 + 0.5}, facing = {1, 0}, walk = {0.043, 0.029};
    int sum = 0;
    for (int n = 0; n < VIEWS; n++) {
        if (level[(int)at.y][(int)(at.x + walk.x)] == 0) at.x += walk.x;
        else walk.x = -walk.x;
        if (level[(int)(at.y + walk.y)][(int)at.x] == 0) at.y += walk.y;
        else walk.y = -walk.y;
        facing = (Vec){facing.x * TURN_COS - facing.y * TURN_SIN, facing.x * TURN_SIN + facing.y * TURN_COS};
        look(at, facing);

        for (int i = 0; i < COLUMNS; i++) sum += slices[i].height + slices[i].texture_x + slices[i].shade;
        sum = sum * 31 % 1000003;
    }
    printf("%d\n", sum);
}
