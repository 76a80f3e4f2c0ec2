// The maps, what is on them, and the light.

tiles::Level level;
tiles::Map walls;

// Anything on a map. Its position is on the ground, half a tile above the bottom of its picture.
object Thing : game::actor {
    sprite sheet;
    float glow;    // how far its light reaches
    int glow_color = FIRE;
    float shadow;  // half the width of its shadow

    event create(vec2 place, sprite sheet) {
        super(place.x, place.y, sheet);
        this.sheet = sheet;
        origin_y = spr::height(sheet) - TILE / 2;
        center_hitbox_abs(10, 10);
    }

    vec2 at() { return vec2(x, y); }

    void set_speed(vec2 speed) {
        hspeed = speed.x;
        vspeed = speed.y;
    }

    // The lantern has hit it, going this way.
    virtual void strike(vec2 way) { }

    event draw {
        if (shadow > 0) gfx::ellipse(x, y + 5, shadow, shadow / 2.5, gfx::fade(INK, 0.4));
        layer = math::round(y);
        super();
    }
}

// A thing that an object in Tiled stands for.
object Placed : Thing {
    tiles::Entity entity;

    event create(tiles::Entity entity, sprite sheet) {
        super(vec2(entity.center().x, entity.y + entity.h - TILE / 2), sheet);
        this.entity = entity;
    }

    string id() { return run.area + " " + entity.id; }
    bool is_done() { return run.done.contains(id()); }
    void set_done() { run.done.add(id()); }
}

void sparks(vec2 at, int count, int color, float speed = 90) {
    particles::Emitter burst = particles::burst(at, count, color, speed);
    burst.layer = SPARK_LAYER;
    burst.start_size = 3;
}

// The map of `run.area`, at night.
object Scene : game::room {
    sprite light = spr::canvas(WIDTH / 2, HEIGHT / 2);  // light is soft, so half the size will do
    int darkness;
    string placed;  // the map's objects as text, to tell when they change

    event create {
        super();
        level = tiles::load("maps/" + run.area + ".tmx");
        walls = level.layer("walls");
        darkness = tiles::color(level.properties()["darkness"]);
        if (level.properties()["outdoors"] == "true") add_fireflies();
        play_music(level.properties()["music"]);
        place_things();
    }

    // The level follows its file by itself, but the things that were made from it do not. The hero is not one of them.
    event reload { if (placed != "" + level.entities()) place_things(); }

    void place_things() {
        foreach (Placed old) destroy old;
        placed = "" + level.entities();
        foreach (var entity in level.entities()) {
            switch (entity.class) {
                case "Scenery": create Prop(entity, level.picture(entity.tile));
                case "Torch": create Torch(entity);
                case "Chest": create Chest(entity);
                case "Talker": create Talker(entity);
                case "Gate": create Gate(entity);
                case "Door": create Door(entity);
                case "Slime": create Monster(entity, art("slime"), 3, 0.55, 0x3CC8A4);
                case "Bat": create Monster(entity, art("bat"), 2, 0.95, VIOLET);
                case "Moth": create Moth(entity);
            }
        }
    }

    void add_fireflies() {
        vec2 size = vec2(level.width(), level.height());
        particles::Emitter flies = create particles::Emitter(size / 2);
        flies.area = size;
        flies.rate = 18;
        flies.life = 5;
        flies.speed = 8;
        flies.start_size = 2;
        flies.colors = [gfx::fade(GOLD, 0), 0xE8FF90, gfx::fade(GOLD, 0)];
        flies.layer = SPARK_LAYER;
    }

    void look_at(vec2 place) {
        gfx::set_camera(math::clamp(math::round(place.x) - WIDTH / 2, 0, level.width() - WIDTH),
            math::clamp(math::round(place.y) - HEIGHT / 2, 0, level.height() - HEIGHT));
    }

    // Lights add up on a dark canvas, which then multiplies the picture.
    event draw {
        gfx::use_layer(-1);
        level.render();

        spr::clear(light, darkness);
        gfx::use_target(light);
        gfx::scale(0.5);
        gfx::move(-gfx::camera_x(), -gfx::camera_y());
        draw_lights(1, 1);
        gfx::use_no_target();

        gfx::use_layer(DARK_LAYER);
        gfx::use_screen();
        gfx::use_blend(gfx::Multiply);
        spr::render_scaled(light, 0, 0, 2);

        // Multiplying can only darken, so a faint halo goes on top.
        gfx::use_camera();
        draw_lights(0.6, 0.13);
    }

    void draw_lights(float size, float strength) {
        gfx::use_blend(gfx::Add);
        foreach (Thing thing) {
            if (thing.glow <= 0) continue;
            float flicker = 0.94 + 0.12 * math::noise(time::seconds() * 7, thing.x / TILE);
            int color = gfx::fade(thing.glow_color, strength);
            gfx::gradient_circle(thing.x, thing.y - 6, thing.glow * size * flicker, color);
        }
    }
}

// A scene with the hero in it, at the Spawn of this name, or for "" where the run was saved.
object Area : Scene {
    event create(string spawn) {
        super();
        hero = create Hero(spawn == "" ? run.at : level.entity(spawn).center());
        hud = create Hud;
        start hud.announce(level.properties()["title"]);
        look_at(hero.at());
        print::s("in the " + run.area + " with " + run.hearts + " hearts and " + run.bag);
    }

    event key(key::Escape) { pause_menu(); }
    event key(pad::Start) { pause_menu(); }

    // The hero moves as it is drawn, so the camera aims at where that move will end.
    event draw {
        if (not game::is_paused()) look_at(hero.at() + vec2(hero.hspeed, hero.vspeed));
        super();
    }
}
