// LDtk's tile layers: flips, stacked tiles, an offset and a second tileset.
include "drawn.mg";

object main {
    event create {
        tiles::Level level = tiles::load("files/project.ldtk");
        print::s(json::text(level.layer_names())); // expect: ["Ground","Top"]
        show(drawn(level)); // expect: GRBWWB WBRGGR GG..BB GG..BB
        show_tiles(level.layer("Ground")); // expect: 000 2..
        print::i(level.layer("Top").at(4, 2)); // expect: 7
        print::s(json::text(level.tile_properties(1))); // expect: {"Lava":"true","data":"hot"}
        level.layer("Ground").set(0, 1, tiles::Empty);
        level.layer("Ground").set(1, 0, 1);
        show(drawn(level)); // expect: GRRRWB WBRRGR ....BB ....BB
        game::end();
    }
}
