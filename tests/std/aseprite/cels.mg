// Linked cels, an empty frame, and cels that a z-index moves in front or behind.
include "../canvas/letters.mg";

object main {
    event create {
        sprite s = spr::load("files/cels.aseprite");
        foreach (sprite frame in spr::frames(s)) show(frame);
        // expect: RGG
        // expect: RRB
        // expect: ...
        // expect: WWG
        // expect: RRB
        game::end();
    }
}
