// The cross spells: right adds a letter, up and down change it, and left takes it away.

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
// expect: 4 [ZA]
// expect: 6 [ZB]
// expect: 8 [ZA]
// expect: 10 [Z]
// expect: 12 []
// expect: 16 [A]
// expect: 22 a
