// The cross and the stick move, A presses and B closes.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        add_buttons(menu, "abc");
        menu.on_close = () => say("closed, open: " + ui::is_open());
    }
}
// expect: 4 b
// expect: 8 b
// expect: 14 c
// expect: 18 b
// expect: 20 closed, open: false
