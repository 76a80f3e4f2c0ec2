// Aiming in step events: 1,000 turrets track 60 drones and fire bullets that come and go, for 3,000 frames.
using std;

const int TURRETS = 1000, DRONES = 60, FRAMES = 3000;
const float TURN_SPEED = 0.07, BULLET_SPEED = 9, BARREL = 14, HIT_RADIUS = 12;

list<Drone> drones;
int shots, hits, spent;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

float angle_between(float from, float to) {
    float turn = to - from;
    while (turn > math::PI) turn -= math::TAU;
    while (turn < -math::PI) turn += math::TAU;
    return turn;
}

object Drone {
    vec2 home, at;
    float phase;

    event create {
        home = vec2(100 + random(600), 100 + random(400));
        phase = random(628) / 100.0;
    }

    event step {
        phase += 0.011;
        at = home + vec2(math::cos(phase) * 90, math::sin(phase * 2) * 50);
    }
}

object Bullet {
    vec2 at, velocity;
    Drone target;
    int life = 40;

    event create(vec2 from, float angle, Drone target) {
        vec2 direction = vec2(math::cos(angle), math::sin(angle));
        at = from + direction * BARREL;
        velocity = direction * BULLET_SPEED;
        this.target = target;
    }

    event step {
        at += velocity;
        if (at.distance(target.at) < HIT_RADIUS) {
            hits++;
            destroy this;
        } else if (--life == 0) {
            destroy this;
        }
    }

    event destroy { spent++; }
}

object Turret {
    vec2 at;
    float angle;
    Drone target;
    int cooldown, patience;

    event create { at = vec2(random(800), random(600)); }

    event step {
        if (--patience <= 0) {
            target = drones[random(drones.length)];
            patience = 100 + random(200);
        }
        float turn = angle_between(angle, math::atan2(target.at.y - at.y, target.at.x - at.x));
        angle += math::clamp(turn, -TURN_SPEED, TURN_SPEED);
        if (cooldown > 0) {
            cooldown--;
        } else if (math::abs(turn) < 0.1) {
            create Bullet(at, angle + (random(21) - 10) / 200.0, target);
            cooldown = 5;
            shots++;
        }
    }
}

object main {
    int frame;

    event create {
        for (int n = 0; n < DRONES; n++) drones.add(create Drone);
        for (int n = 0; n < TURRETS; n++) create Turret;
    }

    event step {
        if (frame++ < FRAMES) return;
        print::s(shots + " " + hits + " " + spent);
        game::end();
    }
}
