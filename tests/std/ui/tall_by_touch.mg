// A finger drags a tall menu, and presses nothing by that.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        add_buttons(menu, "abcdefghij");
        menu.label("More");
        add_buttons(menu, "klmnopqrst");
    }

    event key(key::P) { say("" + menu.center_of(0).y); }
}
// expect: 8 -37.0
// expect: 11 d
