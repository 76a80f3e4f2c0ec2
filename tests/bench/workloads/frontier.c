// A heap of pairs over a list of lists: the twin of frontier.mg.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 120, HEIGHT = 90, FIELDS = 360 };
enum { FAR = 1000000 };

typedef enum { ROAD, GRASS, FOREST, SWAMP, ROCK } Ground;
typedef struct { int x, y; } Tile;
typedef struct { Tile tile; int distance; } Entry;
typedef struct { Tile *items; int length, capacity; } Tiles;

static void add_tile(Tiles *list, Tile item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

typedef struct { Entry *items; int length, capacity; } Entries;

static void add_entry(Entries *list, Entry item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static Ground **world;
static Entries heap;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static int cost_of(Ground ground) {
    switch (ground) {
        case ROAD: return 1;
        case GRASS: return 2;
        case FOREST: return 4;
        case SWAMP: return 7;
        case ROCK: return FAR;
    }
    return 0;
}

static void swap(int a, int b) {
    Entry entry = heap.items[a];
    heap.items[a] = heap.items[b];
    heap.items[b] = entry;
}

static void push(Entry entry) {
    add_entry(&heap, entry);
    int at = heap.length - 1;
    while (at > 0) {
        int parent = (at - 1) / 2;
        if (heap.items[parent].distance <= heap.items[at].distance) break;
        swap(at, parent);
        at = parent;
    }
}

static Entry pop_nearest(void) {
    swap(0, heap.length - 1);
    Entry nearest = heap.items[--heap.length];
    int at = 0;
    while (true) {
        int least = at, left = 2 * at + 1, right = left + 1;
        if (left < heap.length && heap.items[left].distance < heap.items[least].distance) least = left;
        if (right < heap.length && heap.items[right].distance < heap.items[least].distance) least = right;
        if (least == at) return nearest;
        swap(at, least);
        at = least;
    }
}

static void reach(int **field, int x, int y, int so_far) {
    if (x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT) return;
    int distance = so_far + cost_of(world[y][x]);
    if (distance >= field[y][x]) return;
    field[y][x] = distance;
    push((Entry){{x, y}, distance});
}

static int **distances_from(const Tiles *goals) {
    int **field = malloc(HEIGHT * sizeof *field);
    for (int y = 0; y < HEIGHT; y++) {
        field[y] = malloc(WIDTH * sizeof **field);
        for (int x = 0; x < WIDTH; x++) field[y][x] = FAR;
    }
    for (int i = 0; i < goals->length; i++) reach(field, goals->items[i].x, goals->items[i].y, 0);
    while (heap.length > 0) {
        Entry entry = pop_nearest();
        Tile tile = entry.tile;
        reach(field, tile.x + 1, tile.y, entry.distance);
        reach(field, tile.x - 1, tile.y, entry.distance);
        reach(field, tile.x, tile.y + 1, entry.distance);
        reach(field, tile.x, tile.y - 1, entry.distance);
    }
    return field;
}

int main(void) {
    world = malloc(HEIGHT * sizeof *world);
    for (int y = 0; y < HEIGHT; y++) {
        world[y] = malloc(WIDTH * sizeof **world);
        for (int x = 0; x < WIDTH; x++) world[y][x] = random_below(5);
    }
    int sum = 0;
    for (int n = 0; n < FIELDS; n++) {
        Tiles goals = {0};
        for (int g = 0; g < 3; g++) {
            int x = random_below(WIDTH), y = random_below(HEIGHT);
            add_tile(&goals, (Tile){x, y});
        }
        int **field = distances_from(&goals);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                if (field[y][x] < FAR) sum += field[y][x];
            }
            free(field[y]);
        }
        free(field);
        free(goals.items);
    }
    printf("%d\n", sum);
}
