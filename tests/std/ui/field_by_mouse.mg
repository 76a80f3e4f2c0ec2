// A click starts the editing, pointing elsewhere does not end it, and a click elsewhere does.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.field("Name", "Z", (words) => say("[" + words + "]"), 4);
        add_buttons(menu, "a");
        menu.on_close = () => say("closed");
    }
}
// expect: 5 [Ze]
// expect: 8 [Zed]
// expect: 11 a
