// `get_pixel` reads any sprite. The file has red, green and blue above white, half-clear red and nothing.
include "letters.mg";

object main {
    event create {
        sprite s = spr::load("six_pixels.png");
        show(s);                                  // expect: RGB W?.
        print::s(parts(spr::get_pixel(s, 1, 1))); // expect: 255 0 0 128
        show(spr::flip_x(s));                     // expect: BGR .?W
        show(spr::flip_y(s));                     // expect: W?. RGB
        sprite part = spr::cut(s, 1, 0, 1, 1);
        show(part);                               // expect: G
        show(picture(["K.", "RW"]));              // expect: K. RW
        sprite nothing;
        foreach (int color in [spr::get_pixel(s, 3, 0), spr::get_pixel(s, 0, -1), spr::get_pixel(part, 1, 0), spr::get_pixel(nothing, 0, 0)]) {
            test::assert(color == gfx::Clear, "outside is clear");
        }
        game::end();
    }
}
