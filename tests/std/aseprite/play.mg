// `play` carries on if it is called every frame, and `play_once` stays on the last frame.
include "../canvas/letters.mg";

object main : game::actor {
    sprite sheet = spr::load("files/tags.aseprite");
    string shown;
    event create { super(0, 0, sheet); }
    event step {
        if (time::frame() <= 36) play(sheet, "forward");
        else play_once(sheet, "reverse");
    }
    event draw {
        super();
        if (time::frame() % 6 == 3) shown += letters(spr) + (is_animation_done() ? "!" : "");
        if (time::frame() < 72) return;
        print::s(shown); // expect: RGBBRGBBGRR!R!
        game::end();
    }
}
