// `set_pixel` replaces, with no blending. Alpha is kept exactly, and the colour as well as that alpha allows.
include "letters.mg";

object main {
    event create {
        sprite s = spr::canvas(1, 1);
        spr::set_pixel(s, 0, 0, B);
        spr::set_pixel(s, 0, 0, gfx::rgba(255, 0, 0, 128));
        print::s(parts(spr::get_pixel(s, 0, 0))); // expect: 255 0 0 128
        spr::set_pixel(s, 0, 0, gfx::rgba(10, 20, 30, 0));
        show(s); // expect: .
        for (int alpha = 1; alpha < 256; alpha++) {
            for (int level = 0; level < 256; level += 15) {
                spr::set_pixel(s, 0, 0, gfx::rgba(0, level, 255, alpha));
                int back = spr::get_pixel(s, 0, 0);
                bool is_near = math::abs(gfx::green(back) - level) <= 128.0 / alpha + 0.5;
                test::assert(gfx::alpha(back) == alpha and gfx::blue(back) == 255 and is_near, level + " " + alpha + ": " + parts(back));
                spr::set_pixel(s, 0, 0, back);
                test::assert(spr::get_pixel(s, 0, 0) == back, "a pixel that is copied does not drift");
            }
        }
        game::end();
    }
}
