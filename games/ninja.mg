// Ninja: dodge the bouncing balls and catch the lanterns. Left and Right run; Space jumps, twice if need be.
// Whatever happens by the clock is an `event every`, each key is an `event key`, and the score display follows by `bind`.

using std;

const int WIDTH = 320, HEIGHT = 240;
const int ROOF = 208;
const float RUN_SPEED = 2.4;
const float JUMP_SPEED = 5;
const float GRAVITY = 0.28;
const int GOLD = 0xFFCF5C, DUST = 0xB8B4E0, NIGHT = 0x141030;

int best;
sound music = snd::load("ninja/music.ogg");

void label(string words, float x, float y, int size, int color = gfx::White) {
    text::render_outlined(words, x, y, size, color, text::Center, NIGHT);
}

list<sprite> poses(int first, int count = 1) { return spr::frames(spr::load("ninja/ninja.png"), 18, 18, first, count); }

object Spark {
    vec2 at;
    vec2 heading = vec2(1, 0).rotated(math::frandom_range(0, math::TAU));
    float speed = math::frandom_range(1, 3);
    int color;

    event create(vec2 at, int color) { this.at = at; this.color = color; }

    event step {
        at += speed * heading;
        speed *= 0.9;
    }

    event every(400) { destroy this; }
    event draw { gfx::circle(at.x, at.y, 0.8 + speed, color); }
}

void burst(float x, float y, int count, int color) {
    for (int i = 0; i < count; i++) create Spark(vec2(x, y), color);
}

object Ninja : game::actor {
    const int STANDING_Y = ROOF - 8;
    list<sprite> standing = poses(0);
    list<sprite> running = poses(1, 4);
    list<sprite> leaping = poses(5);
    sound jump_sound = snd::sweep(snd::Triangle, 260, 700, 0.12);
    int score;
    int jumps;  // since leaving the roof

    event create {
        super(WIDTH / 2, STANDING_Y, standing[0]);
        center_hitbox_abs(8, 12);
        layer = 1;
    }

    event key(key::Space) { jump(); }
    event key(key::Up)    { jump(); }
    event every(1000)     { score++; }

    void jump() {
        if (jumps == 2) return;
        jumps++;
        vspeed = -JUMP_SPEED;
        burst(x, y + 8, 4, DUST);
        snd::set_pitch(jump_sound, jumps == 1 ? 1 : 1.5);
        snd::play(jump_sound);
    }

    event step {
        int way = key::axis(key::Left, key::Right);
        if (way != 0) scale_x = way;
        x = math::clamp(x + way * RUN_SPEED, 8, WIDTH - 8);
        vspeed += GRAVITY;
        if (y + vspeed >= STANDING_Y) {
            y = STANDING_Y;
            vspeed = jumps = 0;
        }
        angle = jumps == 2 and vspeed < 0 ? scale_x * math::TAU * vspeed / JUMP_SPEED : 0;  // a somersault
        animate(jumps > 0 ? leaping : way != 0 ? running : standing, 14);
    }
}

object Ball : game::actor {
    const int RADIUS = 11;
    float bounce = math::frandom_range(4.4, 6.2);
    sound thud = snd::sweep(snd::Sine, 190, 70, 0.14);

    event create {
        bool from_left = math::chance(0.5);
        super(from_left ? RADIUS : WIDTH - RADIUS, -RADIUS, spr::load("ninja/ball.png"));
        hspeed = math::frandom_range(1, 1.7) * (from_left ? 1 : -1);
    }

    event step {
        vspeed += GRAVITY / 2;
        angle += hspeed / RADIUS;
        if (x < RADIUS) hspeed = math::abs(hspeed);
        if (x > WIDTH - RADIUS) hspeed = -math::abs(hspeed);
        if (y + vspeed > ROOF - RADIUS) {
            vspeed = -bounce;
            burst(x, ROOF, 5, DUST);
            snd::set_pan(thud, 1.6 * x / WIDTH - 0.8);
            snd::play(thud);
        }
        foreach (Ninja ninja) {
            if (geom::circle_circle(x, y, RADIUS, ninja.x, ninja.y, 4)) {
                create GameOver(ninja);
                destroy ninja;
            }
        }
    }

    event draw {
        float shadow = 4 + 18 * y / ROOF;
        gfx::rect(x - shadow / 2, ROOF, shadow, 2, gfx::fade(gfx::Black, 0.5));
        super();
    }
}

object Lantern : game::actor {
    event create {
        super(math::irandom_range(30, WIDTH - 30), HEIGHT + 12, spr::load("ninja/lantern.png"));
        vspeed = -0.3;
    }

    event step {
        hspeed = 0.25 * math::sin(y / 12);
        if (y < -20) destroy this;
        foreach (Ninja ninja) {
            if (game::colliding(this, ninja)) {
                ninja.score += 5;
                burst(x, y, 14, GOLD);
                snd::play(snd::sweep(snd::Sine, 880, 1760, 0.18));
                destroy this;
            }
        }
    }

    event draw {
        for (int radius = 10; radius <= 16; radius += 6) gfx::circle(x, y, radius, gfx::fade(GOLD, 0.14));
        super();
    }
}

// It never looks at the ninja: `bind` tells it of each change to the score.
object ScoreDisplay {
    int shown;
    float glow;

    event create(Ninja ninja) { bind(ninja.score, on_score); }

    void on_score(int old, int now) {
        shown = now;
        if (now - old > 1) glow = 1;
    }

    event step { glow *= 0.94; }

    event draw {
        gfx::use_layer(2);
        label("" + shown, WIDTH / 2, 8 - 6 * glow, 24, gfx::mix(gfx::White, GOLD, 2 * glow));
    }
}

object GameOver {
    bool ready;  // not at once, or one jump too many would start the next game

    event create(Ninja ninja) {
        best = math::max(best, ninja.score);
        burst(ninja.x, ninja.y, 40, gfx::White);
        snd::stop(music);
        snd::play(snd::load("ninja/over.ogg"));
        print::s("game over: score " + ninja.score);
    }

    event every(700) { ready = true; }
    event key(key::Space) { if (ready) create Play; }

    event draw {
        gfx::use_layer(1);
        gfx::fill(gfx::fade(NIGHT, 0.45));
        label("BONK!", WIDTH / 2, 70, 48);
        label("Best " + best, WIDTH / 2, 126, 12, GOLD);
        if (ready) label("Press Space", WIDTH / 2, 220, 12);
    }
}

object Rooftop : game::room {
    event every(3000) { create Lantern; }
    event draw { spr::render(spr::load("ninja/roof.png"), 0, 0); }
}

object Play : Rooftop {
    Ninja ninja;

    event create {
        super();
        ninja = create Ninja;
        create ScoreDisplay(ninja);
        create Ball;
        snd::loop(music);
    }

    event every(8000) { if (game::obj_alive(ninja)) create Ball; }
}

object Title : Rooftop {
    event create { super(); create Ball; }
    event key(key::Space) { create Play; }

    event draw {
        super();
        spr::render(poses(0)[0], WIDTH / 2 - 9, ROOF - 17);
        gfx::use_layer(1);
        label("NINJA", WIDTH / 2, 20, 48);
        label("Left and Right run. Space jumps.", WIDTH / 2, 160, 12, GOLD);
        label("Press Space", WIDTH / 2, 220, 12);
    }
}

object main {
    event create {
        window::set_title("Ninja");
        window::set_size(WIDTH, HEIGHT);
        snd::set_master_volume(0.85);
        create Title;
    }
}
