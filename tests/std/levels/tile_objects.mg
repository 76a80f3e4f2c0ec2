// Objects that are tiles: scaled, flipped, turned and aligned. The pictures are those that Tiled exports.
include "drawn.mg";

object main {
    event create {
        show_file("tile_objects.tmx"); // expect: RGGGRR....WB.... BWGGRR....GR.... ..WWBB.BR....... ..WWBB.WG.....RG ..............BW ................
        show_file("tile_objects.tmj"); // expect: RGGGRR....WB.... BWGGRR....GR.... ..WWBB.BR....... ..WWBB.WG.....RG ..............BW ................
        tiles::Level level = tiles::load("files/tile_objects.tmx");
        show_box(level.entity("plain")); // expect: plain: [0,0,2,2]
        show_box(level.entity("centred")); // expect: centred: [10,0,2,2]
        show_box(level.entity("hung")); // expect: hung: [14,3,2,2]
        print::s(level.entity("large").tile + " " + level.entity("hidden").tile); // expect: 0 1
        print::i(math::round(level.entity("turned").angle * 1000)); // expect: 1571
        game::end();
    }
}
