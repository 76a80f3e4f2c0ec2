// Parts of pictures, tiles stretched over their cells, `class` and blend modes, from Tiled 1.9 on.
include "drawn.mg";

object main {
    event create {
        tiles::Level level = tiles::load("files/new_fields.tmx");
        sprite canvas = drawn(level);
        show(canvas); // expect: GGRR?? WWRR??
        print::s(parts(spr::get_pixel(canvas, 4, 0))); // expect: 255 255 0 255
        print::i(level.entities("Door").length); // expect: 1
        game::end();
    }
}
