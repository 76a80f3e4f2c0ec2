// In a row, left and right move the focus, and up and down change a value.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.is_row = true;
        add_buttons(menu, "ab");
        menu.slider("", 0.5, (value) => say("" + value));
    }

    event key(key::P) { say(menu.center_of(0) + " " + menu.center_of(1)); }
}
// expect: 4 b
// expect: 8 0.55
// expect: 10 0.5
// expect: 14 a
// expect: 17 b
// expect: 19 vec2(20.0, 17.0) vec2(47.0, 17.0)
