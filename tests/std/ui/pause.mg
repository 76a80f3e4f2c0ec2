// A menu runs during a pause, and the Escape that opens or closes it does only that.

using std;

include "common.mg";

object main {
    event key(key::Escape) {
        game::set_paused(true);
        ui::Menu menu = corner_menu();
        menu.on_close = () => game::set_paused(false);
        menu.on_move = () => say("moved");
        add_buttons(menu, "a");
        menu.button("Resume", menu.close);
    }
    event key(key::P) { say("playing"); }
}
// expect: 6 a
// expect: 10 playing
// expect: 14 moved
// expect: 18 playing
