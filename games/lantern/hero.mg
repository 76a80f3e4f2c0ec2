// The child with the lantern.

const float WALK_SPEED = 1.4;  // pixels a frame
const float GRIP = 0.3;        // the share of a change of speed that one frame makes
const float REACH = 17;        // the radius of a swing, which lands in front of the hero
const float LANTERN_GLOW = 92;
const int SAFE_FRAMES = 70;    // after being hurt

Hero hero;

// Whether there is a hero to chase. The title screen has none.
bool is_playing() { return game::obj_alive(hero) and run.hearts > 0; }

bool spend(string item) {
    if (not run.bag.has(item)) return false;
    if (--run.bag[item] == 0) run.bag.remove(item);
    return true;
}

object Hero : Thing {
    vec2 facing = vec2(0, 1);
    bool is_swinging;
    int safe_frames;

    event create(vec2 place) {
        super(place, art("hero"));
        set_hitbox(-4, -2, 8, 8);
        glow = LANTERN_GLOW;
        shadow = 6;
    }

    event step {
        if (run.hearts == 0) return;
        vec2 way = is_swinging ? vec2() : action::direction("left", "right", "up", "down");
        if (way != vec2()) facing = way.normalized();
        if (not is_swinging) pose(way == vec2() ? "idle" : "walk");
        set_speed(vec2(hspeed, vspeed).lerp(way * WALK_SPEED, GRIP));
        walls.block(this);

        if (safe_frames > 0) safe_frames--;
        tint = gfx::fade(gfx::White, safe_frames % 8 < 5 ? 1 : 0.3);
        glow = math::approach(glow, LANTERN_GLOW, 2);

        if (action::is_pressed("swing") and not is_swinging) start swing();
        if (action::is_pressed("drink")) drink();
        if (action::is_pressed("use") and nearby() != none) nearby().use();
    }

    // hero.aseprite has tags such as "walk_up" and "idle_side".
    void pose(string doing) {
        string side = math::abs(facing.x) > 0.5 ? "side" : facing.y < 0 ? "up" : "down";
        scale_x = facing.x < -0.5 ? -1 : 1;
        play(sheet, doing + "_" + side);
    }

    // What the "use" key would work on.
    Prop nearby() {
        foreach (Prop prop) if (prop.verb != "" and prop.at().distance(at()) < 26) return prop;
        return none;
    }

    void swing() {
        is_swinging = true;
        pose("swing");
        create Slash(at() - vec2(0, 3), facing);
        snd::play(snd::sweep(snd::Noise, 900, 3000, 0.1));
        wait(0.05);
        glow = LANTERN_GLOW + 30;
        vec2 blow = at() + facing * 12;
        foreach (Thing thing) if (thing.at().distance(blow) < REACH + thing.hitbox_w / 4) thing.strike(facing);
        wait(0.18);
        is_swinging = false;
    }

    void drink() {
        if (run.hearts == run.most_hearts or not spend("tonic")) return;
        run.hearts = run.most_hearts;
        sparks(at(), 24, 0xF47A5C, 60);
        snd::play(snd::sweep(snd::Sine, 300, 1100, 0.35));
    }

    void hurt(vec2 from) {
        if (safe_frames > 0 or run.hearts == 0) return;
        safe_frames = SAFE_FRAMES;
        set_speed((at() - from).normalized() * 6);
        walls.block(this);
        sparks(at(), 12, 0xD4474A);
        gfx::shake(4, 0.25);
        snd::play(snd::sweep(snd::Saw, 320, 90, 0.2));
        if (--run.hearts == 0) start faint();
    }

    void faint() {
        print::s("fainted");
        set_speed(vec2());
        pose("idle");
        snd::stop(music);
        start jingle([64, 60, 57, 52, 45]);
        start tween::turn(this, math::PI / 2, 0.4);
        tween::value(glow, 0, 1.2, (reach) => { glow = reach; });
        ui::Menu menu = fixed_menu("The lantern goes out", HEIGHT / 2);
        menu.button("Try again", continue_run);
        menu.button("Title screen", () => { create Title; });
    }
}

// The arc of fire that a swing leaves.
object Slash : game::actor {
    event create(vec2 place, vec2 way) {
        super(place.x, place.y, art("slash"));
        angle = way.angle();
        layer = SPARK_LAYER;
        play_once(art("slash"), "swing");
        wait_until(is_animation_done());
        destroy this;
    }
}
