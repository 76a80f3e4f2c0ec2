// Objects take what they lack from their templates, even a tileset that the map does not have.
include "drawn.mg";

object main {
    event create {
        show_file("templates.tmx"); // expect: RG..BB BW..BB ..GGBB ..GGBB
        tiles::Level level = tiles::load("files/templates.tmx");
        foreach (var it in level.entities()) show_box(it);
        // expect: coin:Pickup [0,0,2,2]
        // expect: gem:Pickup [2,2,2,2]
        // expect: door:Exit [4,0,2,4]
        print::s(level.entity("coin").text("worth") + " " + level.entity("gem").text("worth")); // expect: 5 50
        print::s(level.entity("gem").text("sound")); // expect: files/templates/ring.wav
        print::i(level.entity("coin").tile); // expect: 1
        game::end();
    }
}
