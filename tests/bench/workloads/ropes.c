// Small vectors by value: the twin of ropes.mg.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { double x, y; } Vec;

enum { ROPES = 40, KNOTS = 30, TICKS = 900, PASSES = 8 };
static const double LINK = 10, DAMPING = 0.99, BALL_RADIUS = 70;
static const Vec GRAVITY = {0, 0.3};

typedef struct { Vec at, before; } Knot;
typedef struct { Knot *items; int length, capacity; } Knots;

static void add_knot(Knots *list, Knot item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

typedef struct { Vec anchor; Knots knots; } Rope;
typedef struct { Rope *items; int length, capacity; } Ropes;

static void add_rope(Ropes *list, Rope item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static Ropes ropes;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static Vec add(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y}; }
static Vec sub(Vec a, Vec b) { return (Vec){a.x - b.x, a.y - b.y}; }
static Vec scale(Vec v, double by) { return (Vec){v.x * by, v.y * by}; }
static double dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y; }
static double length(Vec v) { return sqrt(dot(v, v)); }

static Vec normalized(Vec v) {
    double size = length(v);
    return size == 0 ? v : (Vec){v.x / size, v.y / size};
}

static Rope make_rope(Vec anchor) {
    Rope rope = {.anchor = anchor};
    Vec along = scale(normalized((Vec){random_below(21) - 10, 5}), LINK);
    for (int n = 0; n < KNOTS; n++) {
        add_knot(&rope.knots, (Knot){add(anchor, scale(along, n)), add(anchor, scale(along, n))});
    }
    return rope;
}

static Knot advance(Knot knot, Vec force) {
    Vec velocity = scale(sub(knot.at, knot.before), DAMPING);
    return (Knot){add(add(knot.at, velocity), force), knot.at};
}

// How far each end of a link moves towards the other.
static Vec pull(Vec a, Vec b) {
    Vec gap = sub(b, a);
    double size = length(gap);
    if (size == 0) return (Vec){0, 0};
    return scale(gap, (size - LINK) / size * 0.5);
}

static Vec push_out(Vec point, Vec centre, double radius) {
    Vec offset = sub(point, centre);
    if (dot(offset, offset) >= radius * radius) return point;
    return add(centre, scale(normalized(offset), radius));
}

static void swing(Rope rope, Vec wind, Vec ball) {
    Knot *knots = rope.knots.items;
    int count = rope.knots.length;
    for (int i = 1; i < count; i++) knots[i] = advance(knots[i], add(GRAVITY, wind));
    for (int pass = 0; pass < PASSES; pass++) {
        for (int i = 0; i + 1 < count; i++) {
            Vec shift = pull(knots[i].at, knots[i + 1].at);
            knots[i].at = add(knots[i].at, shift);
            knots[i + 1].at = sub(knots[i + 1].at, shift);
        }
        knots[0].at = rope.anchor;
        for (int i = 1; i < count; i++) knots[i].at = push_out(knots[i].at, ball, BALL_RADIUS);
    }
}

int main(void) {
    for (int n = 0; n < ROPES; n++) add_rope(&ropes, make_rope((Vec){10 + n * 20, random_below(40)}));
    Vec wind = {0, 0};
    for (int tick = 0; tick < TICKS; tick++) {
        if (tick % 30 == 0) wind = (Vec){(random_below(41) - 20) / 100.0, 0};
        for (int r = 0; r < ropes.length; r++) swing(ropes.items[r], wind, (Vec){tick * 0.8, 220});
    }

    Vec total = {0, 0};
    for (int r = 0; r < ropes.length; r++) {
        Knots knots = ropes.items[r].knots;
        for (int i = 0; i < knots.length; i++) total = add(total, knots.items[i].at);
    }
    printf("%d %d\n", (int)total.x, (int)total.y);
}
