// A slider follows a drag, even off the menu, but not a click on its name. A choice's left half goes back.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.slider("Vol", 0.5, (value) => say("slider " + value));
        menu.toggle("On", false, (on) => say("toggle " + on));
        menu.choice("Is", ["x", "y", "z"], 0, (chosen) => say("choice " + chosen));
    }
}
// expect: 5 slider 0.75
// expect: 7 slider 1.0
// expect: 9 slider 0.0
// expect: 14 toggle true
// expect: 18 choice 2
// expect: 22 choice 0
