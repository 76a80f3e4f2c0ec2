// Two tilesets, one with a margin, spacing and a transparent colour. The pictures are those that Tiled exports.
include "drawn.mg";

object main {
    event create {
        show_file("tilesets.tmx"); // expect: RGRRGGBB BWRRGGBB RGWWGGBB B.W.GGBB
        show_file("tilesets.tmj"); // expect: RGRRGGBB BWRRGGBB RGWWGGBB B.W.GGBB
        tiles::Level level = tiles::load("files/tilesets.tmx");
        show_tiles(level.layer("a")); // expect: 0123 4567
        show(level.picture(4)); // expect: RG B.
        game::end();
    }
}
