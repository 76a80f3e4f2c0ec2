// A binding takes the next key, button or stick, and saves it. Escape and a tap back out.

using std;

include "common.mg";

object main {
    ui::Menu menu = corner_menu();

    event create {
        action::set("jump", [key::Space, pad::A]);
        menu.binding("Jump", "jump");
        menu.on_close = () => say("closed");
        menu.on_use = () => say(action::label("jump") + " " + (action::inputs("jump")[1] == action::RStickUp) + " " + save::has("actions"));
    }
}
// expect: 4 J false true
// expect: 14 J true true
// expect: 26 Return true true
// expect: 30 closed
