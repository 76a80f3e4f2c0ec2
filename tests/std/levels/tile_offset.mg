// A tileset's drawing offset. The pictures are those that Tiled exports.
include "drawn.mg";

object main {
    event create {
        show_file("tile_offset.tmx"); // expect: ...... .RGGR. .BWWB. ......
        show_file("tile_offset.tmj"); // expect: ...... .RGGR. .BWWB. ......
        game::end();
    }
}
