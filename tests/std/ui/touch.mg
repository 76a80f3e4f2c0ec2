// A finger arrives and presses in one frame, and may leave in it too.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.slider("Vol", 0.5, (value) => say("slider " + value));
        menu.toggle("On", false, (on) => say("toggle " + on));
        menu.choice("Is", ["x", "y", "z"], 0, (chosen) => say("choice " + chosen));
        add_buttons(menu, "a");
        menu.list_box(["p", "q", "r"], (line) => say("line " + line), 3);
    }
}
// expect: 3 a
// expect: 5 toggle true
// expect: 7 slider 0.25
// expect: 10 choice 1
// expect: 12 line 2
