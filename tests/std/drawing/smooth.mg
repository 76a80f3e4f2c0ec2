include "../canvas/letters.mg";

object main {
    event create {
        sprite ramp = picture(["KW"]), s = target(4, 1);
        gfx::use_smooth(true);
        spr::render_full(ramp, 0, 0, 0, 0, 2, 1, 0, W);
        // The pixels' centres are a quarter and three quarters of the way from black to white.
        foreach (int x, int level in [0: 0, 1: 64, 2: 191, 3: 255]) {
            int color = spr::get_pixel(s, x, 0);
            test::assert(math::abs(gfx::red(color) - level) <= 1 and gfx::alpha(color) == 255, x + " is " + parts(color));
        }

        // A sprite at its own size stays sharp, and a cell takes nothing from its neighbours.
        spr::clear(s);
        spr::render(ramp, 1, 0);
        show(s); // expect: .KW.
        spr::render_scaled(spr::cut(picture(["RGB"]), 1, 0, 1, 1), 0, 0, 4);
        show(s); // expect: GGGG

        // A clear pixel does not darken the one beside it.
        spr::clear(s, W);
        spr::render_scaled(picture(["W."]), 0, 0, 2);
        show(s); // expect: WWWW

        gfx::use_smooth(false);
        spr::render_scaled(ramp, 0, 0, 2);
        show(s); // expect: KKWW
        game::end();
    }
}
