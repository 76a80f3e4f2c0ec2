// Each gives a new canvas, of the pixels as they are now.
include "letters.mg";

object main {
    event create {
        sprite s = target(3, 2);
        spr::render(picture(["RGB", "WK."]), 0, 0);
        sprite part = spr::cut(s, 1, 0, 2, 2), across = spr::flip_x(s), down = spr::flip_y(s);
        gfx::fill(R);
        spr::set_pixel(part, 1, 1, W);
        dot(across, 0, K);
        show(part);                    // expect: GB KW
        show(across);                  // expect: KGR .KW
        show(down);                    // expect: WK. RGB
        show(s);                       // expect: RRR RRR
        show(spr::cut(s, 1, 0, 2, 2)); // expect: RR RR
        show(spr::flip_x(s));          // expect: RRR RRR
        game::end();
    }
}
