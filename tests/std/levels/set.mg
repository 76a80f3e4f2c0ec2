// What the game sets is drawn, and only in that copy of the level.
include "drawn.mg";

object main {
    event create {
        tiles::Level level = tiles::load("files/walls.tmx");
        level.layer("walls").set(0, 0, 0);
        level.layer("walls").set_at(3, 3, tiles::Empty);
        show(drawn(level)); // expect: RG..GGRR BW..GGRR BB..BBBB BB..BBBB
        show_file("walls.tmx"); // expect: ....GGRR ....GGRR BBBBBBBB BBBBBBBB
        game::end();
    }
}
