// A list scrolls to its line, lets the focus out at its end, and follows changes to its lines.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.list_box(lines, (line) => say(lines[line]), 3);
        add_buttons(menu, "a");
    }

    list<string> lines = ["one", "two", "three", "four", "five"];
    event key(key::X) { lines.resize(2); }
    event key(key::C) { lines.clear(); }
}
// expect: 8 four
// expect: 11 two
// expect: 21 a
// expect: 25 five
// expect: 29 two
