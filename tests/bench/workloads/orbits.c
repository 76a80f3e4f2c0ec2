// Sines, cosines and arctangents in step events: the twin of orbits.mg.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { PLANETS = 600, MOONS = 4, FRAMES = 1500 };
static const double TAU = 2 * M_PI;

typedef struct Body {
    struct Body *parent;
    double x, y, radius, angle, speed, facing;
} Body;
typedef struct { Body **items; int length, capacity; } Bodies;

static void add_body(Bodies *list, Body *item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static Bodies bodies;
static double comet_x, comet_y;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static Body *create_body(Body *parent, double radius) {
    Body *body = calloc(1, sizeof *body);
    body->parent = parent;
    body->radius = radius;
    body->angle = random_below(628) / 100.0;
    body->speed = (0.5 + random_below(100) / 100.0) / radius;
    add_body(&bodies, body);
    return body;
}

static void step(Body *body) {
    body->angle += body->speed;
    if (body->angle > TAU) body->angle -= TAU;
    body->x = cos(body->angle) * body->radius;
    body->y = sin(body->angle) * body->radius * 0.6;
    if (body->parent) {
        body->x += body->parent->x;
        body->y += body->parent->y;
    }
    body->facing = atan2(comet_y - body->y, comet_x - body->x);
}

int main(void) {
    for (int n = 0; n < PLANETS; n++) {
        Body *planet = create_body(NULL, 60 + random_below(340));
        for (int m = 0; m < MOONS; m++) create_body(planet, 8 + random_below(24));
    }
    double sum = 0;
    for (int frame = 1; frame <= FRAMES; frame++) {
        comet_x = 300 * cos(frame * 0.013);
        comet_y = 200 * sin(frame * 0.021);
        if (frame % 20 == 0) {
            for (int i = 0; i < bodies.length; i++) {
                Body *body = bodies.items[i];
                sum += fabs(body->x) + fabs(body->y) + fabs(body->facing);
            }
        }
        for (int i = 0; i < bodies.length; i++) step(bodies.items[i]);
    }
    printf("%d\n", (int)round(sum));
}
