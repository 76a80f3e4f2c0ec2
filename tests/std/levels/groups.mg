// Layers take the offsets and visibility of their groups.
include "drawn.mg";

object main {
    event create {
        show_file("groups.tmx"); // expect: .GG... .GGRG. ...BW. ......
        show_file("groups.tmj"); // expect: .GG... .GGRG. ...BW. ......
        tiles::Level level = tiles::load("files/groups.tmx");
        print::s(json::text(level.layer_names())); // expect: ["a","b","c"]
        print::s(level.layer("a").at(3, 1) + " " + level.layer("a").at(2, 1)); // expect: 0 -1
        level.set_visible("outer", false);
        level.set_visible("secret", true);
        show(drawn(level)); // expect: ...... ...... BB.... BB....
        sprite canvas = target(6, 4);
        level.render_layer("inner");
        show(canvas); // expect: ...... ...RG. ...BW. ......
        game::end();
    }
}
