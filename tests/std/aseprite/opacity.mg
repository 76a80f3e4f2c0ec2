// The opacities of a layer and of its cel multiply.
include "../canvas/letters.mg";

object main {
    event create {
        sprite s = spr::load("files/opacity.aseprite");
        print::s(parts(spr::get_pixel(s, 0, 0))); // expect: 128 128 128 255
        print::s(parts(spr::get_pixel(s, 1, 0))); // expect: 51 51 51 255
        print::s(parts(spr::get_pixel(s, 2, 0))); // expect: 64 64 64 255
        game::end();
    }
}
