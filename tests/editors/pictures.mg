// Public files of Tiled, LDtk and Aseprite against their editors' own pictures. They are not in this repository, so
// .ci/run runs this from their folder.
using std;

// Tiled's pictures have the outlines of objects above `top`, which a game does not draw.
void compare(string name, sprite ours, string picture, int top = 0) {
    sprite theirs = spr::load(picture);
    test::assert(spr::width(ours) == spr::width(theirs) and spr::height(ours) == spr::height(theirs), name + " has another size");
    for (int y = top; y < spr::height(ours); y++) {
        for (int x = 0; x < spr::width(ours); x++) {
            if (spr::get_pixel(ours, x, y) != spr::get_pixel(theirs, x, y)) test::fail(name + " differs at " + x + ", " + y);
        }
    }
}

void compare_level(string file, string picture, int top = 0, int paper = gfx::Clear) {
    tiles::Level level = tiles::load(file);
    sprite ours = spr::canvas(level.width(), level.height());
    spr::clear(ours, paper);
    gfx::use_target(ours);
    level.render();
    compare(file, ours, picture, top);
}

void compare_frames(string name, list<string> endings) {
    list<sprite> frames = spr::frames(spr::load("aseprite/" + name + ".aseprite"));
    for (int i = 0; i < endings.length; i++) compare(name, frames[i], "aseprite/" + name + endings[i] + ".png");
}

object main {
    event create {
        foreach (var name in ["base64_external.tmx", "base64_zlib.tmx", "base64_zstandard.tmx", "csv.tmx", "external.tmj"]) {
            compare_level("tiled/tiled_" + name, "tiled/tiled_csv.png", 410);
        }
        foreach (var name in ["flipped", "group_layers"]) compare_level("tiled/tiled_" + name + ".tmx", "tiled/tiled_" + name + ".png");
        compare_level("ldtk/world-simplified.ldtk", "ldtk/Level_0.png", 0, gfx::White);
        foreach (var name in ["background", "basic-16x16", "grayscale"]) compare_frames(name, [""]);
        foreach (var name in ["indexed", "layers_and_tags"]) compare_frames(name, ["_01"]);
        compare_frames("transparency", ["_01", "_02"]);
        compare_frames("linked_cels", ["_01", "_02", "_03"]);
        print::s("the same"); // expect: the same
        game::end();
    }
}
