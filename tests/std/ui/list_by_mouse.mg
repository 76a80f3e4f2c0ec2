// The wheel and a drag scroll a list, and a drag presses nothing.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.list_box(lines, (line) => say(lines[line]), 3);
        add_buttons(menu, "a");
    }

    list<string> lines = ["one", "two", "three", "four", "five"];
}
// expect: 6 two
// expect: 11 three
// expect: 19 three
// expect: 24 one
