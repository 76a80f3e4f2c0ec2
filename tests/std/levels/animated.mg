// An animated tile follows the game's clock, and keeps its number.
include "drawn.mg";

object main {
    tiles::Level level = tiles::load("files/animated.tmx");
    event step {
        int time = math::round(time::seconds() * 1000);
        test::assert(letters(drawn(level)) == (time % 150 < 50 ? "RR RR" : "BB BB"), "at " + time + " ms");
        if (time < 400) return;
        show_tiles(level.layer("a")); // expect: 0
        game::end();
    }
}
