#include <stdio.h>
#include <stdlib.h>
typedef struct Unit Unit;
typedef struct { int (*attack)(Unit *); void (*hurt)(Unit *, int); } Methods;
struct Unit { const Methods *methods; int health, arrows; };
static int attack(Unit *u) { return 3; }
static void hurt(Unit *u, int damage) { u->health -= damage; if (u->health <= 0) u->health += 100; }
static int archer_attack(Unit *u) { u->arrows = (u->arrows + 1) % 4; return 2 + u->arrows; }
static int knight_attack(Unit *u) { return 7; }
static void knight_hurt(Unit *u, int damage) { hurt(u, damage - 1); }
static int troll_attack(Unit *u) { return u->health < 50 ? 9 : 4; }
static void troll_hurt(Unit *u, int damage) { hurt(u, damage * 2); }
static const Methods types[] = {{attack, hurt}, {archer_attack, hurt}, {knight_attack, knight_hurt}, {troll_attack, troll_hurt}};
int main(void) {
    Unit *units[1000];
    int seed = 1, total = 0;
    for (int n = 0; n < 1000; n++) {
        seed = seed * 75 % 65537;
        units[n] = malloc(sizeof(Unit));
        *units[n] = (Unit){&types[seed % 4], 100, 0};
    }
    for (int round = 0; round < 10000; round++)
        for (int i = 1; i < 1000; i++) units[i]->methods->hurt(units[i], units[i - 1]->methods->attack(units[i - 1]));
    for (int n = 0; n < 1000; n++) total += units[n]->health;
    printf("%d\n", total);
}
