// Fox Trot: run to the flag as fast as you can. Left and Right run, Space jumps and R starts again; a gamepad works too.
//
// Missed a jump? Hold F7 to go back, change a number below, save, then hold F8: the same
// key presses play out under the new rules. F6 carries on from there.

using std;

// Speeds are in pixels a frame, and accelerations are what they gain in a frame.
const float RUN_SPEED = 2.2;
const float GRIP = 0.22;
const float JUMP_SPEED = 5.6;
const float MUSHROOM_SPEED = 8;
const float GRAVITY = 0.28;
const float FALL_SPEED = 6;
const int LATE_JUMP = 6;   // a jump still works this many frames after leaving a ledge...
const int EARLY_JUMP = 6;  // ...and this many before landing

// Tiles:  # earth   B stone   ^ spikes   , flowers   * bush
// Things: @ fox   o coin   b beetle   m mushroom   T tree   F flag
string plan[] = [
    "",
    "",
    "                                          ooo",
    "                                    o                                                         oo",
    "                                                                                            o",
    "                                    o *, T  b,   ooo",
    "                    ooo              #########                                             o",
    "                           oooo      #########  BBBBB   ooo         ooo      ooo",
    "                                     #########                                                  , b  * T  F ,*T",
    "        ooo   ,  b *                 #########         BBBBB                     ,*            #################",
    "             #######   , T  ^^ b * m #########                ,* b  ^^   b T,   ####           #################",
    "* @ , T  ,* ,#######   #######################                ###############   ####   ,  m    #################",
    "####################   #######################                ###############   ####  #######  #################",
    "####################   #######################                ###############   ####  #######  #################",
];

const int WIDTH = 400, HEIGHT = 224;
const int TILE = 16;
const string TILE_LETTERS = "#=B^,*";  // in the order of tiles.png
const int EARTH = 0, GRASS = 1, STONE = 2, SPIKES = 3;
const int GOLD = 0xFFD83F;

Level level;
tiles::Map land;
Fox fox;
sound music = snd::load("platformer/music.ogg");

sprite picture(string name) { return spr::load("platformer/" + name + ".png"); }

void label(string words, float x, float y, int size, int color, int align = text::Center) {
    text::render_outlined(words, x, y, size, color, align, 0x33284A);
}

bool jump_pressed() { return key::is_pressed(key::Space) or key::is_pressed(key::Up) or pad::is_pressed(pad::A); }
bool jump_held() { return key::is_down(key::Space) or key::is_down(key::Up) or pad::is_down(pad::A); }
float steering() {
    return math::clamp(key::axis(key::Left, key::Right) + key::axis(pad::Left, pad::Right) + pad::axis(pad::LeftX), -1, 1);
}

// ---- The fox ----

object Fox : game::actor {
    list<sprite> standing = spr::frames(picture("fox"), 18, 18, 0, 2);
    list<sprite> running = spr::frames(picture("fox"), 18, 18, 2, 4);
    list<sprite> leaping = spr::frames(picture("fox"), 18, 18, 6, 2);
    sound jump_sound = snd::sweep(snd::Triangle, 280, 720, 0.13);
    int airborne;    // frames since it last stood on something
    int wants_jump;  // frames left in which a press of the key still counts
    bool may_cut;    // whether letting go of the key shortens this jump
    float lead;      // how far ahead the camera looks
    bool hurt;

    event create(float x, float y) {
        super(x, y, standing[0]);
        set_hitbox(-5, -6, 10, 14);
        layer = 2;
    }

    event step {
        vspeed = math::min(vspeed + GRAVITY, FALL_SPEED);
        if (hurt) {
            angle += 0.2;
            if (y > HEIGHT + 100) create Level;
            return;
        }
        run();
        jump();
        land.block(this);
        pose();
        aim_camera();
        if (y > HEIGHT or land.at(x, y) == SPIKES) lose();
    }

    void run() {
        float way = level.finished ? 0 : steering();
        hspeed = math::approach(hspeed, way * RUN_SPEED, GRIP);
        x = math::clamp(x, 8, land.width() - 8);
        if (way != 0) scale_x = math::sign(way);
    }

    void jump() {
        bool grounded = vspeed >= 0 and land.is_on_ground(this);
        if (grounded and airborne > 10) burst(x, y + 8, 5, gfx::White);
        airborne = grounded ? 0 : airborne + 1;
        wants_jump = jump_pressed() ? EARLY_JUMP : wants_jump - 1;
        if (wants_jump > 0 and airborne <= LATE_JUMP) {
            launch(JUMP_SPEED);
            may_cut = true;
            snd::play(jump_sound);
        }
        if (may_cut and vspeed < 0 and not jump_held()) vspeed *= 0.75;
    }

    void launch(float speed) {
        vspeed = -speed;
        airborne = LATE_JUMP + 1;
        wants_jump = 0;
        may_cut = false;
    }

    void pose() {
        if (airborne > 0) show(leaping[vspeed < 0 ? 0 : 1]);
        else if (hspeed != 0) animate(running, 14);
        else animate(standing, 3);
    }

    // It aims at where this frame's move will end, in whole pixels, so that the fox does not jitter.
    void aim_camera() {
        lead = math::lerp(lead, 20 * hspeed, 0.03);
        int left = math::round(x + hspeed) + math::round(lead) - WIDTH / 2;
        gfx::set_camera(math::clamp(left, 0, land.width() - WIDTH), 0);
    }

    bool meets(game::obj thing) { return not hurt and game::colliding(this, thing); }

    void lose() {
        if (level.finished) return;
        hurt = true;
        hspeed = 0;
        vspeed = -5;
        snd::play(snd::sweep(snd::Triangle, 600, 90, 0.5));
        print::s("ouch");
    }
}

// ---- What it meets ----

object Spark {
    vec2 at;
    vec2 speed = vec2(math::frandom_range(-1.3, 1.3), math::frandom_range(-1.6, 0));
    float radius = math::frandom_range(1.5, 3);
    int color;

    event create(vec2 at, int color) { this.at = at; this.color = color; }

    event step {
        at += speed;
        speed.y += 0.05;
        radius -= 0.1;
        if (radius < 0.5) destroy this;
    }

    event draw { gfx::circle(at.x, at.y, radius, color); }
}

void burst(float x, float y, int count, int color) {
    for (int i = 0; i < count; i++) create Spark(vec2(x, y), color);
}

// An actor that stands on the bottom of the tile whose centre is at x, y. Its sheet has pictures that are `w` wide.
object Thing : game::actor {
    list<sprite> pictures;

    event create(float x, float y, string name, int w) {
        int h = spr::height(picture(name));
        pictures = spr::frames(picture(name), w, h);
        super(x, y + (TILE - h) / 2, pictures[0]);
    }
}

object Coin : Thing {
    event create(float x, float y) { super(x, y, "coin", 12); animate(pictures, 10); }

    event step {
        if (not fox.meets(this)) return;
        level.coins++;
        burst(x, y, 6, GOLD);
        snd::play(snd::tone(snd::Sine, snd::note(84 + level.coins % 3 * 2), 0.12));
        destroy this;
    }
}

object Beetle : Thing {
    event create(float x, float y) {
        super(x, y, "beetle", 16);
        set_hitbox(-6, 0, 12, 8);
        animate(pictures, 6);
        scale_x = -1;
    }

    event step {
        float nose = x + 8 * scale_x;
        bool blocked = land.hits(nose, y, 1, 1) or land.at(nose, y) == SPIKES;
        if (blocked or not land.hits(nose, y + TILE, 1, 1)) scale_x = -scale_x;
        hspeed = 0.4 * scale_x;
        if (not fox.meets(this)) return;
        if (fox.airborne > 0 and fox.vspeed >= 0) squash();
        else fox.lose();
    }

    void squash() {
        fox.launch(0.8 * JUMP_SPEED);
        burst(x, y + 4, 12, 0xD0A0FF);
        snd::play(snd::sweep(snd::Noise, 1500, 300, 0.12));
        destroy this;
    }
}

object Mushroom : Thing {
    bool squashed;

    event create(float x, float y) { super(x, y, "mushroom", 18); set_hitbox(-7, -2, 14, 10); }

    event step {
        if (fox.meets(this) and not squashed) start bounce();
        show(pictures[squashed ? 1 : 0]);
    }

    void bounce() {
        fox.launch(MUSHROOM_SPEED);
        snd::play(snd::sweep(snd::Sine, 140, 900, 0.3));
        squashed = true;
        wait(0.15);
        squashed = false;
    }
}

object Flag : Thing {
    event create(float x, float y) { super(x, y, "flag", 32); animate(pictures, 8); }

    event step { if (fox.x > x - 14 and not fox.hurt) level.finish(); }

    event every(120) {
        if (not level.finished) return;
        burst(x + math::irandom_range(-60, 40), y - math::irandom(40), 10, gfx::hsv(math::frandom(), 0.7, 1));
    }
}

// ---- The level ----

object Level : game::room {
    list<sprite> tile_pictures = spr::frames(picture("tiles"), TILE, TILE);
    float best = save::get("best time", 0.0);
    float seconds;
    int coins, all_coins;
    bool finished, is_record;

    event create {
        super();
        level = this;
        land = tiles::from_text(plan, TILE_LETTERS, TILE);
        foreach (int tile in [EARTH, GRASS, STONE]) land.set_solid(tile);
        for (int row = 0; row < plan.length; row++) {
            for (int column = 0; column < plan[row].length; column++) place(plan[row][column], column, row);
        }
        if (not snd::is_playing(music)) snd::loop(music);
    }

    void place(char letter, int column, int row) {
        float x = (column + 0.5) * TILE, y = (row + 0.5) * TILE;
        int above = land.get(column, row - 1);
        switch (letter) {
            case '#': if (above != EARTH and above != GRASS) land.set(column, row, GRASS);
            case '@': fox = create Fox(x, y);
            case 'o': create Coin(x, y); all_coins++;
            case 'b': create Beetle(x, y);
            case 'm': create Mushroom(x, y);
            case 'T': create Thing(x, y, "tree", 56).layer = -1;
            case 'F': create Flag(x, y);
        }
    }

    event key(key::R) { create Level; }
    event key(pad::Start) { create Level; }

    // The clock starts with the fox's first move.
    event step {
        if (not finished and (seconds > 0 or fox.hspeed != 0)) seconds += time::delta();
    }

    void finish() {
        if (finished) return;
        finished = true;
        is_record = best == 0 or seconds < best;
        if (is_record) {
            best = seconds;
            save::set("best time", best);
        }
        snd::stop(music);
        snd::play(snd::load("platformer/win.ogg"));
        print::s("finished in " + clock(seconds) + " with " + coins + " of " + all_coins + " coins");
    }

    string clock(float time) { return str::fixed(time, 2); }

    event draw {
        land.render(tile_pictures);
        gfx::use_screen();
        gfx::use_layer(-2);
        draw_scenery("sky", 0);
        draw_scenery("mountains", 0.1);
        draw_scenery("forest", 0.35);
        gfx::use_layer(3);
        draw_words();
    }

    // Far things slide past more slowly than near ones.
    void draw_scenery(string name, float nearness) {
        int x = -math::round(gfx::camera_x() * nearness) % WIDTH;
        spr::render(picture(name), x, 0);
        spr::render(picture(name), x + WIDTH, 0);
    }

    void draw_words() {
        spr::render_rect(picture("coin"), 6, 6, [0, 0, 12, 12]);
        label(coins + "/" + all_coins, 22, 6, 12, gfx::White, text::Left);
        label(clock(seconds), WIDTH - 8, 6, 12, gfx::White, text::Right);
        if (best > 0) label("Best " + clock(best), WIDTH - 8, 20, 12, GOLD, text::Right);
        if (seconds == 0) banner("FOX TROT", "Left and Right run. Space jumps.");
        if (finished) banner(is_record ? "BEST TIME!" : "FINISHED!", "Press R to run again");
    }

    void banner(string headline, string hint) {
        label(headline, WIDTH / 2, 34, 36, GOLD);
        label(hint, WIDTH / 2, 74, 12, gfx::White);
    }
}

object main {
    event create {
        window::set_title("Fox Trot");
        window::set_size(WIDTH, HEIGHT);
        snd::set_master_volume(0.7);  // leaves room for several sounds at once
        create Level;
    }
}
