// The screen shows a canvas as it was each time that it was drawn: red, green, blue, then red above white.
include "letters.mg";

object main {
    sprite s = spr::canvas(2, 2);
    event create {
        window::set_size(80, 20);
        window::set_clear(gfx::Black);
    }
    event draw {
        spr::clear(s, R);
        gfx::use_layer(1);
        spr::render_scaled(s, 2, 2, 8);
        gfx::use_layer(0);
        gfx::use_target(s);
        gfx::fill(G);
        gfx::use_no_target();
        spr::render_scaled(s, 22, 2, 8);
        for (int i = 0; i < 4; i++) spr::set_pixel(s, i % 2, i / 2, B);
        spr::render_scaled(s, 42, 2, 8);
        for (int i = 0; i < 4; i++) spr::set_pixel(s, i % 2, i / 2, i < 2 ? R : W);
        spr::render_scaled(s, 62, 2, 8);
        spr::clear(s);
        if (time::frame() == 3) game::end();
    }
}
