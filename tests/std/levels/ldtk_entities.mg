// LDtk's entities and fields, and a level's background.
include "drawn.mg";

object main {
    event create {
        tiles::Level level = tiles::load("files/project.ldtk", "Things");
        tiles::Entity player = level.entity("Player");
        show_box(player); // expect: Player:Player [12,0,2,4]
        show_box(level.entity("gate")); // expect: gate:Door [10,0,2,2]
        test::assert(player.number("lives") == 3 and player.flag("armed") and player.color("hair") == 0x102030, "fields");
        print::s(player.text("pet", "none") + " " + player.text("bag") + " " + player.text("goal")); // expect: none ["Key","Rope"] d
        test::assert(json::parse(player.text("home"), vec2()) == vec2(13, 1), "a point is the middle of its cell");
        show(level.picture(player.tile)); // expect: RGRR BWRR
        print::s(level.properties()["music"]); // expect: calm
        sprite canvas = drawn(level);
        show(canvas); // expect: ...... ...... ...... ......
        level.render_background();
        show(canvas); // expect: BRRGGB BRRGGB BBBBBB BBBBBB
        game::end();
    }
}
