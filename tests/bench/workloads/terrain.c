// Value noise with octaves and interpolation helpers: the twin of terrain.mg.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CHUNK = 32, CHUNKS_ACROSS = 45, LATTICE = 64 };

typedef enum { SEA, BEACH, DESERT, MEADOW, FOREST, MOUNTAIN, SNOW } Biome;
typedef struct { Biome *items; int length, capacity; } Biomes;

static void add_biome(Biomes *list, Biome item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static double *lattice;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static double corner(int x, int y) { return lattice[(y % LATTICE) * LATTICE + x % LATTICE]; }
static double smooth(double t) { return t * t * (3 - 2 * t); }
static double blend(double a, double b, double t) { return a + (b - a) * t; }

static double noise(double x, double y) {
    int left = (int)floor(x), top = (int)floor(y);
    double across = smooth(x - left), down = smooth(y - top);
    double upper = blend(corner(left, top), corner(left + 1, top), across);
    double lower = blend(corner(left, top + 1), corner(left + 1, top + 1), across);
    return blend(upper, lower, down);
}

static double fractal(double x, double y, int octaves) {
    double total = 0, weights = 0, weight = 1, frequency = 1;
    for (int n = 0; n < octaves; n++) {
        total += noise(x * frequency, y * frequency) * weight;
        weights += weight;
        weight *= 0.5;
        frequency *= 2;
    }
    return total / weights;
}

static Biome biome_of(double height, double moisture) {
    if (height < 0.4) return SEA;
    if (height < 0.43) return BEACH;
    if (height > 0.75) return SNOW;
    if (height > 0.65) return MOUNTAIN;
    if (moisture < 0.35) return DESERT;
    return moisture < 0.55 ? MEADOW : FOREST;
}

static Biomes make_chunk(int column, int row) {
    Biomes tiles = {0};
    for (int y = row * CHUNK; y < (row + 1) * CHUNK; y++) {
        for (int x = column * CHUNK; x < (column + 1) * CHUNK; x++) {
            double height = fractal(x * 0.013, y * 0.013, 6);
            double moisture = fractal(x * 0.007 + 31.5, y * 0.007 + 17.5, 3);
            add_biome(&tiles, biome_of(height, moisture));
        }
    }
    return tiles;
}

int main(void) {
    lattice = malloc(LATTICE * LATTICE * sizeof *lattice);
    for (int n = 0; n < LATTICE * LATTICE; n++) lattice[n] = random_below(1000) / 1000.0;
    int counts[7] = {0};
    for (int row = 0; row < CHUNKS_ACROSS; row++) {
        for (int column = 0; column < CHUNKS_ACROSS; column++) {
            Biomes tiles = make_chunk(column, row);
            for (int i = 0; i < tiles.length; i++) counts[tiles.items[i]]++;
            free(tiles.items);
        }
    }
    for (int biome = 0; biome < 7; biome++) printf("%d\n", counts[biome]);
}
