// Cells that are not square.
include "drawn.mg";

object main {
    event create {
        show_file("oblong.tmx"); // expect: RGB... WK.... ...RGB ...WK.
        tiles::Map cells = tiles::load("files/oblong.tmx").layer("a");
        print::s(cells.width() + " " + cells.height()); // expect: 6 4
        print::s(cells.at(2.5, 1.5) + " " + cells.at(2.5, 2) + " " + cells.at(3, 2)); // expect: 0 -1 0
        print::i(math::round(cells.slide_y(4, 0, 1, 1, 9))); // expect: 1
        print::i(math::round(cells.slide_x(0, 2, 1, 1, 9))); // expect: 2
        game::end();
    }
}
