// Canvases that nothing refers to are freed even in the middle of an event, and each new one is clear.
include "letters.mg";

object main {
    event create {
        sprite kept = spr::canvas(2, 1);
        // Only the target refers to this one.
        gfx::use_target(spr::canvas(256, 256));
        for (int i = 0; i < 500; i++) {
            sprite s = spr::canvas(256, 256);
            test::assert(spr::get_pixel(s, 255, 255) == gfx::Clear, "a new canvas is clear");
            spr::set_pixel(s, 255, 255, R);
            gfx::pixel(255, 255, B);
            test::assert(spr::get_pixel(s, 255, 255) == R, "the target is another canvas");
            spr::set_pixel(kept, 0, 0, G);
        }
        show(kept); // expect: G.
        game::end();
    }
}
