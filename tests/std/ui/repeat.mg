// A held key comes again after 24 frames, and then in every fifth.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        menu.slider("Vol", 0.8, (value) => say("" + value));
    }
}
// expect: 2 0.85
// expect: 26 0.9
// expect: 31 0.95
// expect: 36 1.0
