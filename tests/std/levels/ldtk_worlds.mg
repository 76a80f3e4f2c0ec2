// Several worlds, with each level in a file of its own.
include "drawn.mg";

object main {
    event create {
        print::s(json::text(tiles::level_names("files/worlds.ldtk"))); // expect: ["Field","Cave"]
        show_file("worlds.ldtk"); // expect: GG.... GG.... ...... ......
        show(drawn(tiles::load("files/worlds.ldtk", "Cave"))); // expect: BB.... BB.... ...... ......
        show_tiles(tiles::load("files/worlds.ldtk", "cave-id").layer("Ground")); // expect: 3.. ...
        game::end();
    }
}
