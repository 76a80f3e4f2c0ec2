// A click counts when it ends on the item where it began. Pointing moves the focus.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        add_buttons(menu, "abc");
    }
}
// expect: 6 b
// expect: 18 c
// expect: 22 b
