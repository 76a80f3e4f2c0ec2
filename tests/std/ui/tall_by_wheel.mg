// The wheel goes to each end of a tall menu, past a label.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        add_buttons(menu, "abcdefghij");
        menu.label("More");
        add_buttons(menu, "klmnopqrst");
    }

    event key(key::P) { say(menu.center_of(0).y + " " + menu.center_of(20).y); }
}
// expect: 26 -257.0 163.0
// expect: 51 17.0 437.0
