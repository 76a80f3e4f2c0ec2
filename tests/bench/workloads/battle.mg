// Structs, enums and switches: two parties of five fight 30,000 turn-based battles, with status effects in lists.
using std;

const int BATTLES = 30000, PARTY = 5, MOST_ROUNDS = 50;

enum Role { Knight, Rogue, Mage, Cleric }
enum Status { Poison, Burn, Stun, Shield, Regrowth }

struct Effect { Status status; int turns, power; }

struct Fighter {
    Role role;
    int hp, max_hp, attack, armour;
    list<Effect> effects;

    void heal(int amount) { hp = math::min(hp + amount, max_hp); }

    void hurt(int amount) {
        int damage = amount - armour;
        foreach (var effect in effects) {
            if (effect.status == Status::Shield) damage -= effect.power;
        }
        hp -= math::max(damage, 1);
    }

    // Says whether the fighter can still act in this turn.
    bool run_effects() {
        bool is_stunned = false;
        for (int i = effects.length - 1; i >= 0; i--) {
            Effect effect = effects[i];
            switch (effect.status) {
                case Poison: hp -= effect.power;
                case Burn: hp -= effect.power * effect.turns;
                case Stun: is_stunned = true;
                case Regrowth: heal(effect.power);
                case Shield: break;
            }
            if (--effects[i].turns == 0) effects.remove(i);
        }
        return hp > 0 and not is_stunned;
    }
}

int turns;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

Fighter recruit(Role role) {
    switch (role) {
        case Knight: return Fighter(role, 120, 120, 14, 5);
        case Rogue: return Fighter(role, 80, 80, 16, 2);
        case Mage: return Fighter(role, 65, 65, 20, 1);
        case Cleric: return Fighter(role, 90, 90, 9, 3);
    }
}

list<Fighter> make_party() {
    list<Fighter> party;
    for (int n = 0; n < PARTY; n++) party.add(recruit(random(4) as Role));
    return party;
}

// The living fighter with the least health, or -1.
int weakest(list<Fighter> party) {
    int found = -1;
    for (int i = 0; i < party.length; i++) {
        if (party[i].hp > 0 and (found < 0 or party[i].hp < party[found].hp)) found = i;
    }
    return found;
}

void act(Fighter actor, list<Fighter> friends, list<Fighter> foes) {
    int target = weakest(foes);
    if (target < 0) return;
    turns++;
    int roll = actor.attack + random(6);
    switch (actor.role) {
        case Knight:
            foes[target].hurt(roll);
            if (random(4) == 0) foes[target].effects.add(Effect(Status::Stun, 1, 0));
        case Rogue:
            foes[target].hurt(random(5) == 0 ? roll * 2 : roll);
            foes[target].effects.add(Effect(Status::Poison, 4, 2));
        case Mage:
            for (int i = 0; i < foes.length; i++) {
                if (foes[i].hp <= 0) continue;
                foes[i].hurt(roll / 3);
                if (random(3) == 0) foes[i].effects.add(Effect(Status::Burn, 3, 1));
            }
        case Cleric:
            int patient = weakest(friends);
            if (friends[patient].hp * 2 > friends[patient].max_hp) {
                foes[target].hurt(roll);
            } else {
                friends[patient].heal(roll);
                friends[patient].effects.add(Effect(random(2) == 0 ? Status::Shield : Status::Regrowth, 3, 4));
            }
    }
}

void take_turns(list<Fighter> friends, list<Fighter> foes) {
    for (int i = 0; i < friends.length; i++) {
        if (friends[i].hp > 0 and friends[i].run_effects()) act(friends[i], friends, foes);
    }
}

object main {
    event create {
        int won = 0, lost = 0;
        for (int n = 0; n < BATTLES; n++) {
            var heroes = make_party();
            var monsters = make_party();
            for (int round = 0; round < MOST_ROUNDS; round++) {
                take_turns(heroes, monsters);
                take_turns(monsters, heroes);
                if (weakest(heroes) < 0 or weakest(monsters) < 0) break;
            }
            if (weakest(monsters) < 0) won++;
            else if (weakest(heroes) < 0) lost++;
        }
        print::s(won + " " + lost + " " + turns);
        game::end();
    }
}
