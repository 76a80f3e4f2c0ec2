// A field takes text only while it is being edited, and up to its limit. Escape leaves the field before the menu.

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
// expect: 6 [Zoë]
// expect: 8 [Zoë ]
// expect: 12 [Zoë]
// expect: 18 closed
