// Egg: catch what the hen lays. Left and Right move the basket.
// docs/tutorial.md builds this game a step at a time.

using std;

const int WIDTH = 320, HEIGHT = 240;
const int GROUND = 224;
const float BASKET_SPEED = 4;
const float GRAVITY = 0.03;

int score, lives;
int best;
sound music = snd::load("egg/music.ogg");

void label(string words, float x, float y, int size, int align = text::Center) {
    text::render_outlined(words, x, y, size, gfx::White, align, 0x5B3A36);
}

object Basket : game::obj {
    event create {
        super(WIDTH / 2, GROUND - 10, "egg/basket.png");
        set_hitbox(-20, -8, 40, 6);
    }

    event step {
        x += BASKET_SPEED * key::axis(key::Left, key::Right);
        x = math::clamp(x, 22, WIDTH - 22);
    }
}

object Egg : game::obj {
    int worth = 1;

    event create(float x, float y) {
        super(x, y, "egg/egg.png");
        center_hitbox_prop(1, 1);
    }

    event step {
        vspeed += GRAVITY;
        foreach (Basket basket) {
            if (game::colliding(this, basket)) {
                score += worth;
                create Points(worth, vec2(x, y - 16));
                snd::play(snd::sweep(snd::Triangle, 500, 900 + 200 * worth, 0.12));
                destroy this;
            }
        }
        if (y > GROUND) {
            lives--;
            create Splat(x);
            destroy this;
        }
    }
}

object GoldenEgg : Egg {
    event create(float x, float y) {
        super(x, y);
        spr = spr::load("egg/gold.png");
        worth = 5;
    }
}

object Splat : game::obj {
    event create(float x) {
        super(x, GROUND + 4, "egg/splat.png");
        snd::play(snd::sweep(snd::Noise, 1800, 200, 0.2));
    }

    event every(3000) { destroy this; }
}

// The "+1" that floats up from the basket.
object Points {
    int worth;
    vec2 at;

    event create(int worth, vec2 at) { this.worth = worth; this.at = at; }
    event step { at.y -= 0.6; }
    event every(500) { destroy this; }
    event draw { label("+" + worth, at.x, at.y, 12); }
}

// The better you do, the faster she runs and the more often she lays.
object Hen : game::obj {
    float goal = WIDTH / 2;
    int rest = 60;  // frames until she may lay

    event create { super(WIDTH / 2, 39, "egg/hen.png"); }

    event step {
        x = math::approach(x, goal, math::min(1.5 + score / 30.0, BASKET_SPEED));
        y = 39 - 3 * math::abs(math::sin((goal - x) / 6));
        rest--;
        if (x == goal and rest <= 0) lay();
    }

    void lay() {
        if (math::chance(0.12)) create GoldenEgg(x, y + 12);
        else create Egg(x, y + 12);
        snd::play(snd::sweep(snd::Sine, 700, 350, 0.07));
        goal = math::irandom_range(24, WIDTH - 24);
        rest = math::max(20, 80 - score);
    }
}

// What every room has in common.
object Farm : game::room {
    event draw { spr::render(spr::load("egg/farm.png"), 0, 0); }
}

object Title : Farm {
    event key(key::Space) { create Play; }

    event draw {
        super();
        spr::render(spr::load("egg/hen.png"), WIDTH / 2 - 11, 27);
        label("EGG", WIDTH / 2, 72, 48);
        label("Left and Right move the basket", WIDTH / 2, 128, 12);
        label("Press Space", WIDTH / 2, 214, 12);
    }
}

object Play : Farm {
    event create {
        super();
        score = 0;
        lives = 3;
        create Hen;
        create Basket;
        snd::loop(music);
    }

    event step {
        if (lives <= 0) create GameOver;
    }

    event draw {
        super();
        gfx::use_layer(1);
        label("Score " + score, 8, 6, 12, text::Left);
        for (int i = 1; i <= lives; i++) spr::render(spr::load("egg/heart.png"), WIDTH - 6 - 13 * i, 7);
    }
}

object GameOver : Farm {
    event create {
        super();
        best = math::max(best, score);
        snd::stop(music);
        snd::play(snd::load("egg/over.ogg"));
        print::s("game over: score " + score);
        for (int i = -1; i <= 1; i++) create game::obj(WIDTH / 2 + 40 * i, 166, "egg/splat.png");
    }

    event key(key::Space) { create Play; }

    event draw {
        super();
        gfx::fill(gfx::fade(0x402040, 0.45));
        label("SCRAMBLED!", WIDTH / 2, 80, 36);
        label("Score " + score + "   Best " + best, WIDTH / 2, 128, 12);
        label("Press Space", WIDTH / 2, 214, 12);
    }
}

object main {
    event create {
        window::set_title("Egg");
        window::set_size(WIDTH, HEIGHT);
        create Title;
    }
}
