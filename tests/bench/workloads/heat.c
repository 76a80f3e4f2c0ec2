// A stencil over lists: the twin of heat.mg.
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 200, HEIGHT = 150, TICKS = 6000 };
static const double SPREAD = 0.2, COOLING = 0.9995, ROOM = 20;

typedef struct { int x, y; double heat; } Burner;
typedef struct { Burner *items; int length, capacity; } Burners;

static void add_burner(Burners *list, Burner item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static Burners burners;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static double **make_plate(void) {
    double **plate = malloc(HEIGHT * sizeof *plate);
    for (int y = 0; y < HEIGHT; y++) {
        plate[y] = malloc(WIDTH * sizeof **plate);
        for (int x = 0; x < WIDTH; x++) plate[y][x] = ROOM;
    }
    return plate;
}

static void diffuse(double **from, double **to) {
    for (int y = 1; y < HEIGHT - 1; y++) {
        for (int x = 1; x < WIDTH - 1; x++) {
            double here = from[y][x];
            double around = from[y - 1][x] + from[y + 1][x] + from[y][x - 1] + from[y][x + 1];
            to[y][x] = (here + SPREAD * (around - 4 * here)) * COOLING;
        }
    }
}

int main(void) {
    double **plate = make_plate(), **next = make_plate();
    for (int n = 0; n < 40; n++) {
        int x = 1 + random_below(WIDTH - 2), y = 1 + random_below(HEIGHT - 2);
        add_burner(&burners, (Burner){x, y, 200 + random_below(600)});
    }
    for (int n = 0; n < TICKS; n++) {
        for (int i = 0; i < burners.length; i++) {
            Burner burner = burners.items[i];
            plate[burner.y][burner.x] = burner.heat;
        }
        diffuse(plate, next);
        double **old = plate;
        plate = next;
        next = old;
    }

    double total = 0;
    int hot = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            total += plate[y][x];
            if (plate[y][x] > 100) hot++;
        }
    }
    printf("%d %d\n", (int)total, hot);
}
