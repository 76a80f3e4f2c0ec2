// Structs, enums and switches: the twin of battle.mg.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BATTLES = 30000, PARTY = 5, MOST_ROUNDS = 50 };

typedef enum { KNIGHT, ROGUE, MAGE, CLERIC } Role;
typedef enum { POISON, BURN, STUN, SHIELD, REGROWTH } Status;

typedef struct { Status status; int turns, power; } Effect;
typedef struct { Effect *items; int length, capacity; } Effects;

static void add_effect(Effects *list, Effect item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static void remove_effect(Effects *list, int i) {
    list->length--;
    memmove(list->items + i, list->items + i + 1, (list->length - i) * sizeof *list->items);
}

typedef struct {
    Role role;
    int hp, max_hp, attack, armour;
    Effects effects;
} Fighter;
typedef struct { Fighter *items; int length, capacity; } Party;

static void add_fighter(Party *list, Fighter item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static int turns;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }

static void heal(Fighter *fighter, int amount) { fighter->hp = min(fighter->hp + amount, fighter->max_hp); }

static void hurt(Fighter *fighter, int amount) {
    int damage = amount - fighter->armour;
    for (int i = 0; i < fighter->effects.length; i++) {
        Effect effect = fighter->effects.items[i];
        if (effect.status == SHIELD) damage -= effect.power;
    }
    fighter->hp -= max(damage, 1);
}

// Says whether the fighter can still act in this turn.
static bool run_effects(Fighter *fighter) {
    bool is_stunned = false;
    for (int i = fighter->effects.length - 1; i >= 0; i--) {
        Effect effect = fighter->effects.items[i];
        switch (effect.status) {
            case POISON: fighter->hp -= effect.power; break;
            case BURN: fighter->hp -= effect.power * effect.turns; break;
            case STUN: is_stunned = true; break;
            case REGROWTH: heal(fighter, effect.power); break;
            case SHIELD: break;
        }
        if (--fighter->effects.items[i].turns == 0) remove_effect(&fighter->effects, i);
    }
    return fighter->hp > 0 && !is_stunned;
}

static Fighter recruit(Role role) {
    switch (role) {
        case KNIGHT: return (Fighter){role, 120, 120, 14, 5, {0}};
        case ROGUE: return (Fighter){role, 80, 80, 16, 2, {0}};
        case MAGE: return (Fighter){role, 65, 65, 20, 1, {0}};
        case CLERIC: return (Fighter){role, 90, 90, 9, 3, {0}};
    }
    return (Fighter){0};
}

static Party make_party(void) {
    Party party = {0};
    for (int n = 0; n < PARTY; n++) add_fighter(&party, recruit(random_below(4)));
    return party;
}

static void free_party(Party *party) {
    for (int i = 0; i < party->length; i++) free(party->items[i].effects.items);
    free(party->items);
}

// The living fighter with the least health, or -1.
static int weakest(const Party *party) {
    int found = -1;
    for (int i = 0; i < party->length; i++) {
        if (party->items[i].hp > 0 && (found < 0 || party->items[i].hp < party->items[found].hp)) found = i;
    }
    return found;
}

static void act(Fighter actor, Party *friends, Party *foes) {
    int target = weakest(foes);
    if (target < 0) return;
    turns++;
    Fighter *foe = &foes->items[target];
    int roll = actor.attack + random_below(6);
    switch (actor.role) {
        case KNIGHT:
            hurt(foe, roll);
            if (random_below(4) == 0) add_effect(&foe->effects, (Effect){STUN, 1, 0});
            break;
        case ROGUE:
            hurt(foe, random_below(5) == 0 ? roll * 2 : roll);
            add_effect(&foe->effects, (Effect){POISON, 4, 2});
            break;
        case MAGE:
            for (int i = 0; i < foes->length; i++) {
                if (foes->items[i].hp <= 0) continue;
                hurt(&foes->items[i], roll / 3);
                if (random_below(3) == 0) add_effect(&foes->items[i].effects, (Effect){BURN, 3, 1});
            }
            break;
        case CLERIC: {
            Fighter *patient = &friends->items[weakest(friends)];
            if (patient->hp * 2 > patient->max_hp) {
                hurt(foe, roll);
            } else {
                heal(patient, roll);
                add_effect(&patient->effects, (Effect){random_below(2) == 0 ? SHIELD : REGROWTH, 3, 4});
            }
            break;
        }
    }
}

static void take_turns(Party *friends, Party *foes) {
    for (int i = 0; i < friends->length; i++) {
        if (friends->items[i].hp > 0 && run_effects(&friends->items[i])) act(friends->items[i], friends, foes);
    }
}

int main(void) {
    int won = 0, lost = 0;
    for (int n = 0; n < BATTLES; n++) {
        Party heroes = make_party();
        Party monsters = make_party();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            take_turns(&heroes, &monsters);
            take_turns(&monsters, &heroes);
            if (weakest(&heroes) < 0 || weakest(&monsters) < 0) break;
        }
        if (weakest(&monsters) < 0) won++;
        else if (weakest(&heroes) < 0) lost++;
        free_party(&heroes);
        free_party(&monsters);
    }
    printf("%d %d %d\n", won, lost, turns);
}
