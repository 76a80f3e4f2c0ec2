// A direction that is still held when a submenu opens does not move its focus at once.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        add_buttons(menu, "a");
        menu.button("More", () => add_buttons(corner_menu(), "xy"));
    }
}
// expect: 10 x
