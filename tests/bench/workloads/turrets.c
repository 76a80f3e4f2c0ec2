// Aiming in step events: the twin of turrets.mg.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { TURRETS = 1000, DRONES = 60, FRAMES = 3000 };
static const double TURN_SPEED = 0.07, BULLET_SPEED = 9, BARREL = 14, HIT_RADIUS = 12, TAU = 2 * M_PI;

typedef struct { double x, y; } Vec;
typedef struct { Vec home, at; double phase; } Drone;
typedef struct { Vec at, velocity; Drone *target; int life; } Bullet;
typedef struct { Vec at; double angle; Drone *target; int cooldown, patience; } Turret;
typedef struct { void **items; int length, capacity; } Objects;

static void add_object(Objects *list, void *item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static Objects drones, turrets, bullets;
static int shots, hits, spent;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static Vec add(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y}; }
static Vec scale(Vec v, double by) { return (Vec){v.x * by, v.y * by}; }
static double distance(Vec a, Vec b) { return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)); }
static double clamp(double x, double low, double high) { return x < low ? low : x > high ? high : x; }

static double angle_between(double from, double to) {
    double turn = to - from;
    while (turn > M_PI) turn -= TAU;
    while (turn < -M_PI) turn += TAU;
    return turn;
}

static void create_drone(void) {
    Drone *drone = calloc(1, sizeof *drone);
    drone->home.x = 100 + random_below(600);
    drone->home.y = 100 + random_below(400);
    drone->phase = random_below(628) / 100.0;
    add_object(&drones, drone);
}

static void step_drone(Drone *drone) {
    drone->phase += 0.011;
    drone->at = add(drone->home, (Vec){cos(drone->phase) * 90, sin(drone->phase * 2) * 50});
}

static void create_bullet(Vec from, double angle, Drone *target) {
    Bullet *bullet = malloc(sizeof *bullet);
    Vec direction = {cos(angle), sin(angle)};
    *bullet = (Bullet){add(from, scale(direction, BARREL)), scale(direction, BULLET_SPEED), target, 40};
    add_object(&bullets, bullet);
}

// Says whether the bullet flies on.
static bool step_bullet(Bullet *bullet) {
    bullet->at = add(bullet->at, bullet->velocity);
    if (distance(bullet->at, bullet->target->at) < HIT_RADIUS) {
        hits++;
        return false;
    }
    return --bullet->life != 0;
}

static void create_turret(void) {
    Turret *turret = calloc(1, sizeof *turret);
    turret->at.x = random_below(800);
    turret->at.y = random_below(600);
    add_object(&turrets, turret);
}

static void step_turret(Turret *turret) {
    if (--turret->patience <= 0) {
        turret->target = drones.items[random_below(drones.length)];
        turret->patience = 100 + random_below(200);
    }
    Vec aim = turret->target->at;
    double turn = angle_between(turret->angle, atan2(aim.y - turret->at.y, aim.x - turret->at.x));
    turret->angle += clamp(turn, -TURN_SPEED, TURN_SPEED);
    if (turret->cooldown > 0) {
        turret->cooldown--;
    } else if (fabs(turn) < 0.1) {
        create_bullet(turret->at, turret->angle + (random_below(21) - 10) / 200.0, turret->target);
        turret->cooldown = 5;
        shots++;
    }
}

int main(void) {
    for (int n = 0; n < DRONES; n++) create_drone();
    for (int n = 0; n < TURRETS; n++) create_turret();
    for (int frame = 0; frame < FRAMES; frame++) {
        for (int i = 0; i < drones.length; i++) step_drone(drones.items[i]);
        for (int i = 0; i < turrets.length; i++) step_turret(turrets.items[i]);
        int kept = 0;
        for (int i = 0; i < bullets.length; i++) {
            if (step_bullet(bullets.items[i])) {
                bullets.items[kept++] = bullets.items[i];
            } else {
                spent++;
                free(bullets.items[i]);
            }
        }
        bullets.length = kept;
    }
    printf("%d %d %d\n", shots, hits, spent);
}
