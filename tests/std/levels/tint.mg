// Opacity and tint, which multiply through groups, and the background colour.
include "drawn.mg";

// Tiled gave these levels, and it rounds down.
void check(int color, int r, int g, int b) {
    int error = math::max(math::abs(gfx::red(color) - r), math::max(math::abs(gfx::green(color) - g), math::abs(gfx::blue(color) - b)));
    test::assert(error <= 1, parts(color));
}

object main {
    event create {
        tiles::Level level = tiles::load("files/tint.tmx");
        sprite canvas = drawn(level);
        check(spr::get_pixel(canvas, 1, 1), 127, 127, 127);
        check(spr::get_pixel(canvas, 3, 1), 63, 32, 0);
        check(spr::get_pixel(canvas, 5, 1), 64, 128, 192);
        level.render_background();
        print::s(parts(spr::get_pixel(canvas, 0, 0))); // expect: 16 32 48 255
        game::end();
    }
}
