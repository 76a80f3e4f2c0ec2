include "letters.mg";

object main {
    event create {
        sprite s = spr::canvas(3, 2);
        print::s(spr::width(s) + " " + spr::height(s) + " " + letters(s)); // expect: 3 2 ... ...
        spr::set_pixel(s, 0, 0, R);
        spr::set_pixel(s, 2, 1, K);
        spr::set_pixel(s, 1, 0, 0x123456);
        show(s);                                  // expect: R?. ..K
        print::s(parts(spr::get_pixel(s, 1, 0))); // expect: 18 52 86 255

        // Outside, reading gives `Clear` and writing does nothing.
        spr::clear(s, G);
        foreach (int far in [-1, 3, 4, 65536, 2147483647, -2147483648, 1073741824]) {
            spr::set_pixel(s, far, 0, W);
            spr::set_pixel(s, 0, far, W);
            spr::set_pixel(s, far, far, W);
            test::assert(spr::get_pixel(s, far, 1) == gfx::Clear and spr::get_pixel(s, 1, far) == gfx::Clear, "outside at " + far);
        }
        spr::set_pixel(s, 0, 2, W);
        print::b(spr::get_pixel(s, 0, 2) == gfx::Clear); // expect: true
        show(s);                                         // expect: GGG GGG
        game::end();
    }
}
