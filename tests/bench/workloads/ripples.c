// A stencil over lists: the twin of ripples.mg.
#include <stdio.h>
#include <stdlib.h>

enum { TICKS = 1600 };

typedef struct {
    int width, height;
    int *now, *before, *light;
} Pond;

static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static int clamp(int x, int low, int high) { return x < low ? low : x > high ? high : x; }

static Pond *create_pond(int width, int height) {
    Pond *pond = malloc(sizeof *pond);
    pond->width = width;
    pond->height = height;
    pond->now = calloc(width * height, sizeof(int));
    pond->before = calloc(width * height, sizeof(int));
    pond->light = calloc(width * height, sizeof(int));
    return pond;
}

static int index_of(const Pond *pond, int x, int y) { return y * pond->width + x; }

static void splash(Pond *pond, int x, int y, int depth) {
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) pond->now[index_of(pond, x + dx, y + dy)] -= depth;
    }
}

static void spread(Pond *pond) {
    int *now = pond->now, *before = pond->before;
    for (int y = 1; y < pond->height - 1; y++) {
        for (int x = 1; x < pond->width - 1; x++) {
            int i = index_of(pond, x, y);
            int level = (now[i - 1] + now[i + 1] + now[i - pond->width] + now[i + pond->width]) / 2 - before[i];
            before[i] = level - level / 32;
        }
    }
    pond->before = now;
    pond->now = before;
}

static void shade(Pond *pond) {
    for (int y = 1; y < pond->height - 1; y++) {
        for (int x = 1; x < pond->width - 1; x++) {
            int slope = pond->now[index_of(pond, x + 1, y)] - pond->now[index_of(pond, x - 1, y)];
            pond->light[index_of(pond, x, y)] = clamp(128 + slope / 4, 0, 255);
        }
    }
}

int main(void) {
    Pond *pond = create_pond(240, 160);
    int sum = 0;
    for (int tick = 1; tick <= TICKS; tick++) {
        int x = 2 + random_below(pond->width - 4), y = 2 + random_below(pond->height - 4);
        splash(pond, x, y, 500 + random_below(1500));
        spread(pond);
        shade(pond);
        if (tick % 100 == 0) {
            for (int i = 0; i < pond->width * pond->height; i++) sum = (sum * 31 + pond->light[i]) % 1000003;
        }
    }
    printf("%d\n", sum);
}
