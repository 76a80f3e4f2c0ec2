// Slices, with or without a centre.
include "../canvas/letters.mg";

object main {
    event create {
        sprite s = spr::load("files/slices.aseprite");
        show(spr::slice(s, "right")); // expect: GB KR
        show(spr::slice(s, "panel")); // expect: WKR
        game::end();
    }
}
