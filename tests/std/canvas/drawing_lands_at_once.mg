// Drawing, reading and writing see each other straight away, in a loop too, and layers do not count.
include "letters.mg";

object main {
    event draw {
        sprite s = target(4, 1);
        string seen;
        for (int i = 0; i < 4; i++) {
            seen += spr::get_pixel(s, 0, 0) & 255;
            gfx::pixel(0, 0, i + 1);
        }
        print::s(seen); // expect: 0123
        gfx::use_layer(5);
        gfx::fill(R);
        spr::set_pixel(s, 0, 0, W);
        spr::set_pixel(s, 1, 0, W);
        gfx::use_layer(-5);
        gfx::rect(1, 0, 2, 1, G);
        show(s); // expect: WGGR
        game::end();
    }
}
