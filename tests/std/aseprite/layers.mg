// Hidden layers, all that is in a hidden group, and reference layers are not drawn.
include "../canvas/letters.mg";

object main {
    event create {
        show(spr::load("files/layers.aseprite")); // expect: ..G.B
        game::end();
    }
}
