// Swarm: hold off 10,000 mites. The mouse aims, its left button fires, and W, A, S and D move,
// or whichever keys are in their places.
// Every mite is an object that jostles its neighbours. A grid finds them, so that none has to look at all the others.

namespace gfx = std::gfx;
namespace key = std::key;
namespace math = std::math;
namespace mouse = std::mouse;
namespace snd = std::snd;
namespace spr = std::spr;
namespace text = std::text;

const int MITES = 10000;
const float MITE_SIZE = 4;
const int ARMS = 5;          // the mites come in a spiral with this many arms
const float SWIRL = 1.4;     // how far a mite goes round for each pixel that it closes in
const float START_PACE = 0.35;
const float PACE_GAIN = 0.015;  // each second
const float SHIP_SPEED = 2.5;
const float SHOT_SPEED = 9;
const float BLAST_RADIUS = 26;
const int FULL_SHIELD = 200;

const int WIDTH = 800;
const int HEIGHT = 600;
const int CYAN = 0x35E0E8;
int colors[] = [0xFF3D8B, 0xE046D8, 0xA05CFF, 0x5C7CFF, 0xFF7A45];  // as in mites.png

std::geom::Grid grid;
Ship ship;
bool playing;
float pace = START_PACE;
int score;

object Mite {
    float x; float y;
    float speed_x; float speed_y;
    int arm;
    sprite picture;

    event create(int arm) {
        this.arm = arm;
        picture = spr::frame(spr::load("swarm/mites.png"), 5, 5, arm % colors.length);
    }

    void join_arm(float distance) {
        float spread = 0.3 * (math::frandom() - math::frandom());
        float angle = math::TAU * arm / ARMS - SWIRL * math::log(distance) + spread;
        x = ship.x + distance * math::cos(angle);
        y = ship.y + distance * math::sin(angle);
    }

    event step {
        float dx = ship.x - x;
        float dy = ship.y - y;
        float distance = math::sqrt(dx * dx + dy * dy);
        if (distance < (playing ? 14 : 150)) {
            if (playing) ship.bite();
            pop();
            return;
        }
        float swirl = SWIRL * math::min(distance / 200, 1);  // up close, it dives straight in
        speed_x += 0.06 * (pace * (dx + swirl * dy) / distance - speed_x);
        speed_y += 0.06 * (pace * (dy - swirl * dx) / distance - speed_y);
        x += speed_x;
        y += speed_y;
        // The grid holds the mites that have already moved, so each pair meets once.
        foreach (object other in grid.find(x, y, MITE_SIZE, MITE_SIZE)) jostle(other as Mite);
        grid.add(this, x, y, MITE_SIZE, MITE_SIZE);
    }

    void jostle(Mite other) {
        float push_x = 0.03 * (x - other.x);
        float push_y = 0.03 * (y - other.y);
        speed_x += push_x;
        speed_y += push_y;
        other.speed_x -= push_x;
        other.speed_y -= push_y;
    }

    // It comes back from far away, so the swarm never shrinks.
    void pop() {
        create Spark(x, y, colors[arm % colors.length]);
        join_arm(math::frandom_range(520, 700));
    }

    event draw { spr::render(picture, x - 2, y - 2); }
}

object Spark {
    float x; float y; int color;
    float speed_x = math::frandom_range(-3, 3);
    float speed_y = math::frandom_range(-3, 3);
    float life = 1;

    event create(float x, float y, int color) { this.x = x; this.y = y; this.color = color; }

    event step {
        x += life * speed_x;
        y += life * speed_y;
        life -= 0.05;
        if (life <= 0) destroy this;
    }

    event draw { gfx::rect(x, y, 2, 2, gfx::fade(gfx::mix(color, gfx::White, life), life)); }
}

// Pops the mites inside its radius, and throws back those just outside.
object Blast {
    float x; float y; float radius;
    float age;

    event create(float x, float y, float radius) {
        this.x = x;
        this.y = y;
        this.radius = radius;
        float reach = 2 * radius;
        foreach (object found in grid.find(x - reach, y - reach, 2 * reach, 2 * reach)) {
            Mite mite = found as Mite;
            float distance = math::distance(x, y, mite.x, mite.y);
            if (distance < radius) {
                mite.pop();
                if (playing) score++;
            } else if (distance < reach) {
                mite.speed_x += (mite.x - x) * (reach / distance - 1) * 0.06;
                mite.speed_y += (mite.y - y) * (reach / distance - 1) * 0.06;
            }
        }
    }

    event step {
        age += 0.07;
        if (age >= 1) destroy this;
    }

    event draw {
        gfx::circle(x, y, radius * (1 - age), gfx::fade(gfx::White, 0.5 * (1 - age)));
        gfx::circle_outline(x, y, radius * (0.6 + math::ease_out(age)), gfx::fade(CYAN, 1 - age), 2);
    }
}

object Shot {
    float x = ship.x;
    float y = ship.y;
    float speed_x = SHOT_SPEED * math::cos(ship.angle);
    float speed_y = SHOT_SPEED * math::sin(ship.angle);

    event step {
        x += speed_x;
        y += speed_y;
        if (grid.first(x - 4, y - 4, 8, 8) == none) return;
        // It goes off a little further in, where there are more to pop.
        create Blast(x + speed_x, y + speed_y, BLAST_RADIUS);
        snd::set_pitch(ship.boom, math::frandom_range(0.7, 1.3));
        snd::set_pan(ship.boom, 1.6 * x / WIDTH - 0.8);
        snd::overlap(ship.boom);
        destroy this;
    }

    event every(1000) { destroy this; }

    event draw {
        gfx::line(x, y, x - 2.5 * speed_x, y - 2.5 * speed_y, gfx::fade(CYAN, 0.5), 4);
        gfx::line(x, y, x - speed_x, y - speed_y, gfx::White, 2);
    }
}

object Ship {
    float x = WIDTH / 2;
    float y = HEIGHT / 2;
    float angle;
    int shield = FULL_SHIELD;
    float pain;
    sound zap = snd::sweep(snd::Triangle, 1100, 300, 0.07);
    sound boom = snd::sweep(snd::Noise, 900, 120, 0.16);
    sound alarm = snd::tone(snd::Saw, 110, 0.1);

    event step {
        if (!playing) return;
        x = math::clamp(x + SHIP_SPEED * key::axis(key::at(key::A), key::at(key::D)), 20, WIDTH - 20);
        y = math::clamp(y + SHIP_SPEED * key::axis(key::at(key::W), key::at(key::S)), 20, HEIGHT - 20);
        angle = math::angle(x, y, mouse::x(), mouse::y());
        pain *= 0.9;
    }

    event every(80) {
        if (!playing || !mouse::is_down(mouse::Left)) return;
        create Shot;
        snd::play(zap);
    }

    event every(250) { if (playing && shield < FULL_SHIELD) shield++; }

    void bite() {
        shield--;
        if (pain > 0.5) return;
        pain = 1;
        snd::play(alarm);
    }

    event draw {
        if (!playing) return;
        gfx::use_layer(1);
        gfx::circle_outline(x, y, 19, gfx::mix(gfx::fade(CYAN, 0.3), gfx::Red, pain), 2);
        spr::render_centered(spr::load("swarm/ship.png"), x, y, 1, angle);
        gfx::circle_outline(mouse::x(), mouse::y(), 8, gfx::White, 2);
    }
}

object main {
    sound music = snd::load("swarm/music.ogg");
    int best;
    int games;
    int wait;  // frames until a click may start a game, so that one shot too many does not

    event create {
        std::window::set_title("Swarm");
        std::window::set_size(WIDTH, HEIGHT);
        grid = create std::geom::Grid(2 * MITE_SIZE);
        ship = create Ship;
        snd::set_volume(ship.zap, 0.35);
        snd::set_volume(ship.boom, 0.4);
        for (int i = 0; i < MITES; i++) create Mite(i % ARMS);
        gather();
    }

    void gather() {
        foreach (Mite mite) mite.join_arm(math::frandom_range(160, 700));
    }

    event key(mouse::Left) {
        if (playing || wait > 0) return;
        gather();
        playing = true;
        games++;
        score = 0;
        ship.shield = FULL_SHIELD;
        snd::loop(music);
    }

    event every(1000) { if (playing) pace += PACE_GAIN; }

    event step {
        if (playing && ship.shield <= 0) game_over();
        if (wait > 0) wait--;
        grid.clear();
    }

    void game_over() {
        playing = false;
        wait = 45;
        best = math::max(best, score);
        create Blast(ship.x, ship.y, 120);
        ship.x = WIDTH / 2;
        ship.y = HEIGHT / 2;
        pace = START_PACE;
        snd::stop(music);
        snd::play(snd::sweep(snd::Noise, 1200, 40, 1.2));
        std::print::s("game over: score " + score);
    }

    event draw {
        spr::render(spr::load("swarm/space.png"), 0, 0);
        gfx::use_layer(2);
        if (games > 0) label("" + score, 12, 36, gfx::White);
        if (playing) {
            gfx::rect(WIDTH / 2 - 104, HEIGHT - 32, 208, 16, 0x080818);
            gfx::rect(WIDTH / 2 - 100, HEIGHT - 28, 200 * ship.shield / FULL_SHIELD, 8, gfx::mix(CYAN, gfx::Red, ship.pain));
        } else {
            label(games == 0 ? "SWARM" : "EATEN", 244, 60, gfx::White);
            string keys = "";
            foreach (int k in [key::W, key::A, key::S, key::D]) keys += key::label(key::at(k));
            label(games == 0 ? "Mouse aims and fires. " + keys + " moves." : "Best " + best, 312, 12, gfx::White);
            if (wait == 0) label("Click to play", 334, 24, CYAN);
        }
    }

    void label(string words, int y, int size, int color) {
        text::render_outlined(words, WIDTH / 2, y, size, color, text::Center, 0x080818);
    }
}
