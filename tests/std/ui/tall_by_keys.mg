// A menu that is taller than the canvas scrolls to its focus.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        add_buttons(menu, "abcdefghij");
        menu.label("More");
        add_buttons(menu, "klmnopqrst");
    }

    event key(key::P) { say(menu.focus + " " + menu.center_of(menu.focus).y); }
}
// expect: 4 20 163.0
// expect: 7 t
// expect: 11 0 17.0
