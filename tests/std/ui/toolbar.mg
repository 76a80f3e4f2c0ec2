// A toolbar answers only the mouse, and not while a menu takes the keys.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.takes_keys = false;
        add_buttons(menu, "abc");
    }

    event key(key::P) { say(ui::is_open() + " " + ui::has_mouse()); }
    event key(key::M) { (create ui::Menu("Over it")).on_close = () => say("closed"); }
}
// expect: 3 false false
// expect: 5 b
// expect: 7 false true
// expect: 15 closed
// expect: 18 b
// expect: 21 false false
