// One file of the game that is edited while it runs: a squad of guards, who patrol, chase, shoot and drop coins.
using std;

enum Mood { Patrol, Chase, Flee }
struct Loot { string name; int worth; }

list<Loot> bag;
int takings() {
    int sum = 0;
    foreach (Loot loot in bag) sum += loot.worth;
    return sum;
}

object Coin {
    vec2 at;
    float age;
    event create(vec2 at) { this.at = at; }
    event step {
        age += 1;
        if (age > 120) {
            bag.add(Loot("coin", 1 + bag.length % 3));
            delete this;
        }
    }
    event draw { gfx::circle(at.x, at.y + math::sin(age / 8) * 3, 4, gfx::Yellow); }
}

object Shot {
    vec2 at;
    vec2 velocity;
    event create(vec2 from, vec2 to) {
        at = from;
        velocity = (to - from).normalized() * 4;
    }
    event step {
        at += velocity;
        foreach (Guard guard) {
            if (guard.mood == Mood::Flee && guard.at.distance(at) < 8) guard.hurt(1);
        }
        if (at.x < 0 || at.x > 800 || at.y < 0 || at.y > 600) delete this;
    }
    event draw { gfx::circle(at, 2, gfx::Black); }
}

object Guard {
    vec2 at;
    list<vec2> route;
    int next;
    int health = 3;
    int rest;
    Mood mood;

    event create {
        for (int n = 0; n < 4; n++) route.add(vec2(math::irandom(800), math::irandom(600)));
        at = route[0];
    }

    void hurt(int amount) {
        health -= amount;
        if (health > 0) return;
        create Coin(at);
        health = 3;
    }

    void walk(vec2 goal, float speed) {
        if (at.distance(goal) > speed) at += (goal - at).normalized() * speed;
    }

    event step {
        vec2 player = mouse::position();
        mood = health < 2 ? Mood::Flee : at.distance(player) < 150 ? Mood::Chase : Mood::Patrol;
        if (mood == Mood::Patrol) {
            walk(route[next], 1.5);
            if (at.distance(route[next]) < 2) next = (next + 1) % route.length;
        } else if (mood == Mood::Chase) {
            walk(player, 2);
            if (--rest <= 0) {
                create Shot(at, player);
                rest = 45;
            }
        } else {
            walk(at + at - player, 3);
        }
    }

    event draw {
        gfx::circle(at, 8, mood == Mood::Chase ? gfx::Red : gfx::Blue);
        if (health < 3) text::render(health + " / 3, " + takings(), at.x, at.y - 20, 12, gfx::Black);
    }
}
