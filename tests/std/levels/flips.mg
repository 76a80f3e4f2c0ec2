// All eight flips, also of a tile that is not square. The pictures are those that Tiled exports.
include "drawn.mg";

object main {
    event create {
        show_file("flips.tmx"); // expect: RGRBBWGWGRBRWBWG BWGWRGRBWBWGGRBR
        show_file("flips.tmj"); // expect: RGRBBWGWGRBRWBWG BWGWRGRBWBWGGRBR
        show_file("flips_tall.tmx"); // expect: GR.B............ WBW............. .WBWRBW..WBRB.WG B.RGGW.BB.WG.WBR
        show_tiles(tiles::load("files/flips.tmx").layer("a")); // expect: 00000000
        game::end();
    }
}
