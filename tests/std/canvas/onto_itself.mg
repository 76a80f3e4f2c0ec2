// A canvas that is drawn on itself is read as it was before.
include "letters.mg";

object main {
    event create {
        sprite s = target(4, 3);
        spr::render(picture(["RG", "BW"]), 0, 0);
        spr::render(s, 1, 1);
        show(s); // expect: RG.. BRG. .BW.
        spr::render(s, -1, 0);
        show(s); // expect: GG.. RGG. BWW.
        spr::render_full(s, 4, 0, 0, 0, -1, 1, 0, W);
        show(s); // expect: GGGG RGGR BWWB
        game::end();
    }
}
