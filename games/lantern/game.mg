// Lantern: win the sun's ember back from the Moth Queen. The arrows or WASD walk, Space swings the lantern, E talks and
// opens, Q drinks a tonic and Escape pauses. On a gamepad those are the stick or the cross, X, A, Y and Start.
//
// Open maps/garden.tmx in Tiled while you play, move a wall or add a Slime, and save: the garden changes around you.
// The files in art/ open in Aseprite, and reload too.

using std;

include "world.mg";    // the maps, and their light
include "hero.mg";
include "props.mg";    // braziers, chests, gates and whatever else stands still
include "monsters.mg";
include "screens.mg";  // the title, menus, speech and hearts

const int WIDTH = 400, HEIGHT = 224;
const int TILE = 16;
const int INK = 0x1A1428, CREAM = 0xFFF4DC, GOLD = 0xFFC04A, FIRE = 0xFFB060, VIOLET = 0xD070FF;

// A thing's layer is its y, so that near things cover far ones. These go over them all.
const int DARK_LAYER = 10000, SPARK_LAYER = 10001, HUD_LAYER = 10002;

// All that is saved: at each door and gate, and from the pause menu.
struct Run {
    string area = "garden";
    vec2 at;
    int hearts = 4, most_hearts = 4;
    map<string, int> bag;
    list<string> done;  // the ids of chests that are open, monsters that are beaten, and so on
}

Run run;
sound music;

sprite art(string name) { return spr::load("art/" + name + ".aseprite"); }

void play_music(string name) {
    snd::stop(music);
    music = snd::load("sounds/" + name + ".ogg");
    snd::loop(music);
}

void jingle(list<int> notes) {
    foreach (int note in notes) {
        snd::play(snd::tone(snd::Triangle, snd::note(note), 0.16));
        wait(0.09);
    }
}

void new_run() {
    run = Run();
    create Area("start");
    save_run();
}

void save_run() {
    run.at = hero.at();
    save::set("run", run);
}

void continue_run() {
    run = save::get("run", Run());
    run.hearts = run.most_hearts;
    create Area("");
}

object main {
    event create {
        window::set_title("Lantern");
        window::set_size(WIDTH, HEIGHT);
        window::set_clear(INK);
        snd::set_master_volume(save::get("volume", 0.7));
        ui::set_style(ui::Style(12, INK, 0x3B3654, CREAM, GOLD, gfx::fade(INK, 0.25), spr::load("art/panel.png")));

        action::set("up", [key::Up, key::at(key::W), pad::Up, action::StickUp]);
        action::set("down", [key::Down, key::at(key::S), pad::Down, action::StickDown]);
        action::set("left", [key::Left, key::at(key::A), pad::Left, action::StickLeft]);
        action::set("right", [key::Right, key::at(key::D), pad::Right, action::StickRight]);
        action::set("swing", [key::Space, pad::X]);
        action::set("use", [key::at(key::E), pad::A]);
        action::set("drink", [key::at(key::Q), pad::Y]);
        action::load();
        create Title;
    }
}
