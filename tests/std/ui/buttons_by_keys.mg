// The arrows and Tab go round, and Return and Space press. Escape leaves a menu that `stays_open`.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        add_buttons(menu, "abc");
        menu.stays_open = true;
    }
}
// expect: 2 a
// expect: 6 b
// expect: 12 c
// expect: 16 a
// expect: 21 c
// expect: 25 c
