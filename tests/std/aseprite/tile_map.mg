// A tile map layer, with an empty tile and each flip.
include "../canvas/letters.mg";

object main {
    event create {
        show(spr::load("files/tile_map.aseprite")); // expect: RG..GRBWRBBR BW..WBRGGWWG
        game::end();
    }
}
