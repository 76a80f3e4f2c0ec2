// Labels and disabled items take no focus and no clicks, and a menu may have nothing else.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.label("Pick");
        add_buttons(menu, "abc");
        menu.set_enabled(2, false);
        menu.set_enabled(99, false);
    }

    event key(key::X) { for (int i = 0; i < 4; i++) menu.set_enabled(i, false); }
    event key(key::E) { menu.set_enabled(2, true); }
    event key(key::C) { menu.clear(); }
}
// expect: 2 a
// expect: 6 c
// expect: 19 b
