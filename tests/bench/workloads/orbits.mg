// Sines, cosines and arctangents in step events: 3,000 planets and moons circle and face a comet, for 1,500 frames.
using std;

const int PLANETS = 600, MOONS = 4, FRAMES = 1500;

float comet_x, comet_y;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

object Body {
    Body parent;
    float x, y, radius, angle, speed, facing;

    event create(Body parent, float radius) {
        this.parent = parent;
        this.radius = radius;
        angle = random(628) / 100.0;
        speed = (0.5 + random(100) / 100.0) / radius;
    }

    event step {
        angle += speed;
        if (angle > math::TAU) angle -= math::TAU;
        x = math::cos(angle) * radius;
        y = math::sin(angle) * radius * 0.6;
        if (parent != none) {
            x += parent.x;
            y += parent.y;
        }
        facing = math::atan2(comet_y - y, comet_x - x);
    }
}

object main {
    int frame;
    float sum;

    event create {
        for (int n = 0; n < PLANETS; n++) {
            Body planet = create Body(none, 60 + random(340));
            for (int m = 0; m < MOONS; m++) create Body(planet, 8 + random(24));
        }
    }

    event step {
        frame++;
        comet_x = 300 * math::cos(frame * 0.013);
        comet_y = 200 * math::sin(frame * 0.021);
        if (frame % 20 == 0) {
            foreach (Body body) sum += math::abs(body.x) + math::abs(body.y) + math::abs(body.facing);
        }
        if (frame == FRAMES) {
            print::i(math::round(sum));
            game::end();
        }
    }
}
