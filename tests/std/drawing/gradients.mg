include "../canvas/letters.mg";

object main {
    event create {
        sprite down = target(2, 64);
        gfx::gradient(0, 0, 2, 64, R, B);
        sprite across = target(64, 2);
        gfx::gradient_across(0, 0, 64, 2, R, B);
        sprite fading = target(64, 1);
        gfx::gradient_across(0, 0, 64, 1, W, gfx::Clear);
        for (int i = 0; i < 64; i++) {
            int color = spr::get_pixel(down, 1, i), faded = spr::get_pixel(fading, i, 0);
            float level = 255 * (i + 0.5) / 64;
            test::assert(color == spr::get_pixel(across, i, 0), "both ways are alike at " + i);
            test::assert(math::abs(gfx::blue(color) - level) < 3 and math::abs(gfx::red(color) + level - 255) < 3, i + " is " + parts(color));
            // Fading to `Clear` does not pass through grey.
            test::assert(math::abs(gfx::alpha(faded) + level - 255) < 3 and (i == 63 or gfx::red(faded) == 255), i + " is " + parts(faded));
        }
        print::s("even"); // expect: even
        game::end();
    }
}
