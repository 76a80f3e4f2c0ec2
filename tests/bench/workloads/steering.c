// Small vectors passed and returned by value: the twin of steering.mg.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { AGENTS = 1000, TICKS = 5000 };
static const double MAX_SPEED = 4, MAX_FORCE = 0.25, SLOW_RADIUS = 60;

typedef struct { double x, y; } Vec;
typedef struct { Vec at, velocity; int waypoint; } Agent;
typedef struct { Vec at; double radius; } Rock;
typedef struct { Agent *items; int length, capacity; } Agents;

static void add_agent(Agents *list, Agent item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

typedef struct { Rock *items; int length, capacity; } Rocks;

static void add_rock(Rocks *list, Rock item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

typedef struct { Vec *items; int length, capacity; } Points;

static void add_point(Points *list, Vec item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static Agents agents;
static Rocks rocks;
static Points waypoints;
static int arrivals;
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

static Vec random_point(void) {
    double x = random_below(800), y = random_below(600);
    return (Vec){x, y};
}

static Vec limit(Vec v, double most) {
    double size = length(v);
    return size > most ? scale(v, most / size) : v;
}

static Vec arrive(Agent agent, Vec target) {
    Vec offset = sub(target, agent.at);
    double distance = length(offset);
    double speed = distance < SLOW_RADIUS ? MAX_SPEED * distance / SLOW_RADIUS : MAX_SPEED;
    return sub(scale(normalized(offset), speed), agent.velocity);
}

static Vec avoid(Vec ahead, Rock rock) {
    Vec away = sub(ahead, rock.at);
    if (dot(away, away) > rock.radius * rock.radius) return (Vec){0, 0};
    return scale(normalized(away), MAX_SPEED);
}

static Vec steer(Agent agent) {
    Vec force = arrive(agent, waypoints.items[agent.waypoint]);
    Vec ahead = add(agent.at, scale(agent.velocity, 8));
    for (int i = 0; i < rocks.length; i++) force = add(force, scale(avoid(ahead, rocks.items[i]), 1.5));
    return limit(force, MAX_FORCE);
}

static void tick(void) {
    for (int i = 0; i < agents.length; i++) {
        Agent agent = agents.items[i];
        agent.velocity = limit(add(agent.velocity, steer(agent)), MAX_SPEED);
        agent.at = add(agent.at, agent.velocity);
        if (length(sub(agent.at, waypoints.items[agent.waypoint])) < 30) {
            agent.waypoint = random_below(waypoints.length);
            arrivals++;
        }
        agents.items[i] = agent;
    }
}

int main(void) {
    for (int n = 0; n < 32; n++) add_point(&waypoints, random_point());
    for (int n = 0; n < 8; n++) {
        Vec at = random_point();
        add_rock(&rocks, (Rock){at, 15 + random_below(20)});
    }
    for (int n = 0; n < AGENTS; n++) add_agent(&agents, (Agent){random_point(), {0, 0}, n % waypoints.length});
    for (int n = 0; n < TICKS; n++) tick();

    Vec total = {0, 0};
    for (int i = 0; i < agents.length; i++) total = add(total, agents.items[i].at);
    printf("%d\n%d %d\n", arrivals, (int)total.x, (int)total.y);
}
