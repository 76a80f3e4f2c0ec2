// Slimes, bats and the Moth Queen. Each has the tags "idle", "move" and "hurt" in its Aseprite file.

const float SIGHT = 96;  // pixels
const int MEMORY = 240;  // the frames for which a monster hunts a hero that it cannot see
const int MOTH_HEALTH = 16;

// What can hurt and be hurt.
object Enemy : Placed {
    int health;
    int hurt_frames;

    event create(tiles::Entity entity, sprite sheet, int health, int color) {
        super(entity, sheet);
        this.health = health;
        glow_color = color;
        if (is_done()) delete this;
    }

    bool sees_hero(float range) {
        return is_playing() and at().distance(hero.at()) < range and path::can_see(walls, at(), hero.at());
    }

    void strike(vec2 way) {
        health--;
        hurt_frames = 10;
        sparks(at(), health > 0 ? 8 : 30, glow_color);
        gfx::shake(2, 0.12);
        snd::play(snd::sweep(snd::Square, health > 0 ? 420 : 260, 70, 0.12));
    }

    // Shows this tag, or a white flash, and hurts a hero that it touches.
    void act(string tag) {
        if (hurt_frames > 0) hurt_frames--;
        play(sheet, hurt_frames > 4 ? "hurt" : tag);
        if (is_playing() and health > 0 and hurt_frames == 0 and game::colliding(this, hero)) hero.hurt(at());
    }
}

// It waits until it sees the hero, and then follows, around walls if it must.
object Monster : Enemy {
    float speed;
    int interest;  // frames until it gives up
    vec2 goal;

    event create(tiles::Entity entity, sprite sheet, int health, float speed, int color) {
        super(entity, sheet, health, color);
        this.speed = speed;
        goal = at();
        glow = 24;
        shadow = 6;
    }

    event every(150) {
        if (sees_hero(SIGHT)) interest = MEMORY;
        if (interest <= 0 or not is_playing()) return;
        list<vec2> way = path::find(walls, at(), hero.at());
        goal = way.length > 1 ? way[0] : hero.at();
    }

    event step {
        if (interest > 0) interest--;
        vec2 wanted = interest > 0 ? (goal - at()).normalized() * speed : vec2();
        foreach (Monster other) if (other.at().distance(at()) < 12) wanted += (at() - other.at()).normalized() / 2;
        set_speed(vec2(hspeed, vspeed).lerp(wanted, 0.15));
        walls.block(this);
        act(interest > 0 ? "move" : "idle");
    }

    void strike(vec2 way) {
        super(way);
        set_speed(way * 4);
        if (health > 0) return;
        set_done();
        if (run.hearts < run.most_hearts and math::chance(0.5)) create Heart(at());
        destroy this;
    }
}

object Heart : Thing {
    event create(vec2 place) {
        super(place, icon("heart"));
        glow = 24;
    }

    event step {
        origin_y = 8 + 2 * math::sin(time::seconds() * 5);
        if (not is_playing() or not game::colliding(this, hero)) return;
        run.hearts = math::min(run.hearts + 1, run.most_hearts);
        snd::play(snd::sweep(snd::Sine, 700, 1300, 0.12));
        destroy this;
    }
}

// The whole fight is in the create event, from top to bottom.
object Moth : Enemy {
    vec2 home;
    string mood = "idle";
    bool is_awake;

    event create(tiles::Entity entity) {
        super(entity, art("moth"), MOTH_HEALTH, 0xC890E0);
        home = at();
        origin_y = 44;
        set_hitbox(-14, -14, 28, 20);
        glow = 90;
        shadow = 16;
        wait_until(sees_hero(72));
        say("Moth Queen", "Another little light, come all this way to me?\nHow kind. I was getting hungry.");
        play_music("moth");
        is_awake = true;
        object attacks = start attack();
        wait_until(health <= 0 and is_playing());
        delete attacks;
        fall();
    }

    event step { act(mood); }

    void strike(vec2 way) { if (is_awake) super(way); }

    void attack() {
        while (is_playing()) {
            mood = "move";
            tween::move(this, home + vec2(math::irandom_range(-80, 80), 0), 0.9);
            for (int i = 0; i < (health > MOTH_HEALTH / 2 ? 2 : 3); i++) scatter(i * 0.3);
            swoop();
            if (health <= MOTH_HEALTH / 2) swoop();
            mood = "idle";  // she rests, which is the time to strike
            wait(1.2);
        }
    }

    void scatter(float turn) {
        for (int i = 0; i < 10; i++) create Dust(at(), vec2(1.1, 0).rotated(turn + i * math::TAU / 10));
        snd::play(snd::sweep(snd::Sine, 1200, 400, 0.25));
        wait(0.6);
    }

    // She aims before the warning, so a hero who keeps moving is safe. She never leaves her hall.
    void swoop() {
        vec2 target = vec2(hero.x, math::min(hero.y, home.y + 6 * TILE));
        mood = "rage";
        snd::play(snd::sweep(snd::Saw, 100, 420, 0.5));
        wait(0.55);
        tween::move(this, target, 0.45, math::ease_in);
        sparks(at(), 20, VIOLET, 140);
        gfx::shake(4, 0.25);
        snd::play(snd::sweep(snd::Noise, 500, 80, 0.25));
    }

    void fall() {
        is_awake = false;
        mood = "rage";
        foreach (Dust dust) destroy dust;
        snd::stop(music);
        for (int i = 0; i < 10; i++) {
            sparks(at() + vec2(math::irandom_range(-24, 24), -math::irandom(30)), 24, i % 2 == 0 ? GOLD : VIOLET);
            gfx::shake(3, 0.2);
            snd::play(snd::sweep(snd::Noise, 900, 100, 0.2));
            wait(0.15);
        }
        start tween::scale(this, 0, 0.8);
        tween::value(glow, 500, 1.2, (reach) => { glow = reach; });
        run.bag["ember"] = 1;
        print::s("beat the Moth Queen");
        jingle([72, 76, 79, 84, 79, 84, 88]);
        say("", "You have the ember of the sun!\nIt is warm in your hands, and it pulls towards the sky.");
        create Dawn;
    }
}

// What the Moth Queen throws. A swing puts it out.
object Dust : Thing {
    event create(vec2 place, vec2 speed) {
        super(place, art("dust"));
        play(sheet, "idle");
        set_speed(speed);
        center_hitbox_abs(4, 4);
        glow = 22;
        glow_color = 0xFF7AD0;
    }

    event step {
        if (game::colliding(this, hero)) hero.hurt(at());
        if (walls.hits(x, y, 1, 1)) destroy this;
    }

    event destroy { sparks(at() - vec2(0, 5), 4, glow_color, 40); }

    void strike(vec2 way) { destroy this; }
}
