// Only the newest menu answers, and the key that opens or closes one does nothing in the other.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.on_close = () => say("outer closed");
        add_buttons(menu, "a");
        menu.button("More", () => {
            ui::Menu more = corner_menu();
            more.on_close = () => say("inner closed");
            add_buttons(more, "x");
            more.button("Back", more.close);
        });
    }
}
// expect: 6 x
// expect: 8 inner closed
// expect: 14 inner closed
// expect: 20 inner closed
// expect: 24 a
// expect: 26 outer closed
