// Swarm: hold off 10,000 mites. The mouse aims, its left button fires, and W, A, S and D move,
// or whichever keys are in their places.
// Every mite is an object that jostles its neighbours. A grid finds them, so that none has to look at all the others.

using std;

const int MITES = 10000;
const float MITE_SIZE = 4;
const int ARMS = 5;             // the mites come in a spiral with this many arms
const float SWIRL = 1.4;        // how far a mite goes round for each pixel that it closes in
const float START_PACE = 0.35;
const float PACE_GAIN = 0.015;  // each second
const float SHIP_SPEED = 2.5;
const float SHOT_SPEED = 9;
const float BLAST_RADIUS = 26;
const int FULL_SHIELD = 200;

const int WIDTH = 800, HEIGHT = 600;
const vec2 MIDDLE = vec2(WIDTH / 2, HEIGHT / 2);
const int CYAN = 0x35E0E8;
int colors[] = [0xFF3D8B, 0xE046D8, 0xA05CFF, 0x5C7CFF, 0xFF7A45];  // as in mites.png

sound music = snd::load("swarm/music.ogg");
sound zap = snd::sweep(snd::Triangle, 1100, 300, 0.07);
sound boom = snd::sweep(snd::Noise, 900, 120, 0.16);
sound alarm = snd::tone(snd::Saw, 110, 0.1);

geom::Grid grid;
Ship ship;
bool playing;
float pace = START_PACE;
int score;

object Mite {
    vec2 at, speed;
    int arm;
    sprite picture;

    event create(int arm) {
        this.arm = arm;
        picture = spr::frame(spr::load("swarm/mites.png"), 5, 5, arm % colors.length);
    }

    void join_arm(float distance) {
        float spread = 0.3 * (math::frandom() - math::frandom());
        float angle = math::TAU * arm / ARMS - SWIRL * math::log(distance) + spread;
        at = ship.at + vec2(distance, 0).rotated(angle);
    }

    event step {
        vec2 inward = ship.at - at;
        float distance = inward.length();
        if (distance < (playing ? 14 : 150)) {
            if (playing) ship.bite();
            pop();
            return;
        }
        vec2 around = vec2(inward.y, -inward.x);
        float swirl = SWIRL * math::min(distance / 200, 1);  // up close, it dives straight in
        speed = speed.lerp(pace * (inward + swirl * around) / distance, 0.06);
        at += speed;
        // The grid holds the mites that have already moved, so each pair meets once.
        foreach (var other in grid.find(at.x, at.y, MITE_SIZE, MITE_SIZE)) jostle(other as Mite);
        grid.add(this, at.x, at.y, MITE_SIZE, MITE_SIZE);
    }

    void jostle(Mite other) {
        vec2 push = 0.03 * (at - other.at);
        speed += push;
        other.speed -= push;
    }

    // It comes back from far away, so the swarm never shrinks.
    void pop() {
        create Spark(at, colors[arm % colors.length]);
        join_arm(math::frandom_range(520, 700));
    }

    event draw { spr::render(picture, at.x - 2, at.y - 2); }
}

object Spark {
    vec2 at;
    vec2 speed = vec2(math::frandom_range(-3, 3), math::frandom_range(-3, 3));
    int color;
    float life = 1;

    event create(vec2 at, int color) { this.at = at; this.color = color; }

    event step {
        at += life * speed;
        life -= 0.05;
        if (life <= 0) destroy this;
    }

    event draw { gfx::rect(at.x, at.y, 2, 2, gfx::fade(gfx::mix(color, gfx::White, life), life)); }
}

// Pops the mites inside its radius, and throws back those just outside.
object Blast {
    vec2 at;
    float radius, age;

    event create(vec2 at, float radius) {
        this.at = at;
        this.radius = radius;
        float reach = 2 * radius;
        foreach (var found in grid.find(at.x - reach, at.y - reach, 2 * reach, 2 * reach)) {
            var mite = found as Mite;
            float distance = at.distance(mite.at);
            if (distance < radius) {
                mite.pop();
                if (playing) score++;
            } else if (distance < reach) {
                mite.speed += (mite.at - at) * (reach / distance - 1) * 0.06;
            }
        }
    }

    event step {
        age += 0.07;
        if (age >= 1) destroy this;
    }

    event draw {
        gfx::circle(at.x, at.y, radius * (1 - age), gfx::fade(gfx::White, 0.5 * (1 - age)));
        gfx::circle_outline(at.x, at.y, radius * (0.6 + math::ease_out(age)), gfx::fade(CYAN, 1 - age), 2);
    }
}

object Shot {
    vec2 at = ship.at;
    vec2 speed = vec2(SHOT_SPEED, 0).rotated(ship.angle);

    event step {
        at += speed;
        if (grid.first(at.x - 4, at.y - 4, 8, 8) == none) return;
        // It goes off a little further in, where there are more to pop.
        create Blast(at + speed, BLAST_RADIUS);
        snd::set_pitch(boom, math::frandom_range(0.7, 1.3));
        snd::set_pan(boom, 1.6 * at.x / WIDTH - 0.8);
        snd::overlap(boom);
        destroy this;
    }

    event every(1000) { destroy this; }

    event draw {
        streak(at - 2.5 * speed, gfx::fade(CYAN, 0.5), 4);
        streak(at - speed, gfx::White, 2);
    }

    void streak(vec2 tail, int color, float thickness) { gfx::line(at.x, at.y, tail.x, tail.y, color, thickness); }
}

object Ship {
    vec2 at = MIDDLE;
    float angle;
    int shield = FULL_SHIELD;
    float pain;

    event step {
        if (not playing) return;
        at.x = math::clamp(at.x + SHIP_SPEED * key::axis(key::at(key::A), key::at(key::D)), 20, WIDTH - 20);
        at.y = math::clamp(at.y + SHIP_SPEED * key::axis(key::at(key::W), key::at(key::S)), 20, HEIGHT - 20);
        angle = (vec2(mouse::x(), mouse::y()) - at).angle();
        pain *= 0.9;
    }

    event every(80) {
        if (not playing or not mouse::is_down(mouse::Left)) return;
        create Shot;
        snd::play(zap);
    }

    event every(250) { if (playing and shield < FULL_SHIELD) shield++; }

    void bite() {
        shield--;
        if (pain > 0.5) return;
        pain = 1;
        snd::play(alarm);
    }

    event draw {
        if (not playing) return;
        gfx::use_layer(1);
        gfx::circle_outline(at.x, at.y, 19, gfx::mix(gfx::fade(CYAN, 0.3), gfx::Red, pain), 2);
        spr::render_centered(spr::load("swarm/ship.png"), at.x, at.y, 1, angle);
        gfx::circle_outline(mouse::x(), mouse::y(), 8, gfx::White, 2);
    }
}

object main {
    int best, games;
    bool ready = true;  // for a click to start a game

    event create {
        window::set_title("Swarm");
        window::set_size(WIDTH, HEIGHT);
        grid = create geom::Grid(2 * MITE_SIZE);
        ship = create Ship;
        snd::set_volume(zap, 0.35);
        snd::set_volume(boom, 0.4);
        for (int i = 0; i < MITES; i++) create Mite(i % ARMS);
        gather();
    }

    void gather() {
        foreach (Mite mite) mite.join_arm(math::frandom_range(160, 700));
    }

    event key(mouse::Left) {
        if (not ready) return;
        gather();
        ready = false;
        playing = true;
        games++;
        score = 0;
        ship.shield = FULL_SHIELD;
        snd::loop(music);
    }

    event every(1000) { if (playing) pace += PACE_GAIN; }

    event step {
        if (playing and ship.shield <= 0) start game_over();
        grid.clear();
    }

    void game_over() {
        playing = false;
        best = math::max(best, score);
        create Blast(ship.at, 120);
        ship.at = MIDDLE;
        pace = START_PACE;
        snd::stop(music);
        snd::play(snd::sweep(snd::Noise, 1200, 40, 1.2));
        print::s("game over: score " + score);
        wait_frames(44);  // or one shot too many would start the next game
        ready = true;
    }

    event draw {
        spr::render(spr::load("swarm/space.png"), 0, 0);
        gfx::use_layer(2);
        if (games > 0) label("" + score, 12, 36);
        if (playing) {
            gfx::rect(WIDTH / 2 - 104, HEIGHT - 32, 208, 16, 0x080818);
            gfx::rect(WIDTH / 2 - 100, HEIGHT - 28, 200 * ship.shield / FULL_SHIELD, 8, gfx::mix(CYAN, gfx::Red, ship.pain));
        } else {
            label(games == 0 ? "SWARM" : "EATEN", 244, 60);
            string keys = "";
            foreach (int k in [key::W, key::A, key::S, key::D]) keys += key::label(key::at(k));
            label(games == 0 ? "Mouse aims and fires. " + keys + " moves." : "Best " + best, 312, 12);
            if (ready) label("Click to play", 334, 24, CYAN);
        }
    }

    void label(string words, int y, int size, int color = gfx::White) {
        text::render_outlined(words, WIDTH / 2, y, size, color, text::Center, 0x080818);
    }
}
