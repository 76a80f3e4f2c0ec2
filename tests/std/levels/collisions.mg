// Every tile of a layer is a wall until `set_solid` names one.
include "drawn.mg";

object main {
    event create {
        tiles::Level level = tiles::load("files/walls.tmx");
        tiles::Map walls = level.layer("walls");
        print::i(math::round(walls.slide_x(0, 0, 1, 1, 20))); // expect: 3
        print::i(math::round(walls.slide_y(0, 0, 1, 1, 20))); // expect: 1
        walls.set_platform(3);
        print::i(math::round(walls.slide_y(0, 6, 1, 1, -20))); // expect: -20
        print::i(math::round(walls.slide_y(0, 0, 1, 1, 20))); // expect: 1
        walls.set_solid(1);
        print::i(math::round(level.layer("walls").slide_x(0, 0, 1, 1, 20))); // expect: 5
        game::end();
    }
}
