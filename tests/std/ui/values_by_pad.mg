// A slider, a toggle and a choice, by the cross and A.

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
// expect: 2 slider 0.55
// expect: 4 slider 0.5
// expect: 10 toggle true
// expect: 14 toggle false
// expect: 16 toggle true
// expect: 20 choice 2
// expect: 22 choice 0
// expect: 24 choice 1
