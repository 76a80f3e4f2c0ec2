// A queue of pairs over a list of lists: the twin of flood.mg.
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 160, HEIGHT = 120, FILLS = 1000 };
enum { WALL = 0, COLOURS = 6 };

typedef struct { int x, y; } Point;
typedef struct { Point *items; int length, capacity; } Points;

static void add_point(Points *list, Point item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static const Point directions[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static int **make_cave(void) {
    int **cave = malloc(HEIGHT * sizeof *cave);
    for (int y = 0; y < HEIGHT; y++) {
        cave[y] = malloc(WIDTH * sizeof **cave);
        for (int x = 0; x < WIDTH; x++) cave[y][x] = random_below(100) < 30 ? WALL : 1;
    }
    return cave;
}

static void free_cave(int **cave) {
    for (int y = 0; y < HEIGHT; y++) free(cave[y]);
    free(cave);
}

// Gives the number of cells that it painted.
static int fill(int **cave, Point from, int colour) {
    int old = cave[from.y][from.x];
    if (old == WALL || old == colour) return 0;
    Points queue = {0};
    add_point(&queue, from);
    cave[from.y][from.x] = colour;
    int head = 0;
    while (head < queue.length) {
        Point at = queue.items[head++];
        for (int d = 0; d < 4; d++) {
            int x = at.x + directions[d].x, y = at.y + directions[d].y;
            if (x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT) continue;
            if (cave[y][x] != old) continue;
            cave[y][x] = colour;
            add_point(&queue, (Point){x, y});
        }
    }
    free(queue.items);
    return queue.length;
}

int main(void) {
    int **cave = make_cave();
    int painted = 0, sum = 0;
    for (int n = 0; n < FILLS; n++) {
        if (n % 50 == 49) {
            free_cave(cave);
            cave = make_cave();
        }
        int x = random_below(WIDTH), y = random_below(HEIGHT);
        int count = fill(cave, (Point){x, y}, 1 + random_below(COLOURS));
        painted += count;
        sum = (sum * 31 + count) % 1000003;
    }
    printf("%d %d\n", painted, sum);
}
