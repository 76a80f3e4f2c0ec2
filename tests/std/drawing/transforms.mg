include "../canvas/letters.mg";

object main {
    event create {
        sprite flag = picture(["RG", "B."]), s = target(4, 3);
        gfx::move(1, 0);
        gfx::move(vec2(1, 1));
        spr::render(flag, 0, 0);
        show(s); // expect: .... ..RG ..B.

        s = target(4, 3);
        gfx::move(3, 0);
        gfx::turn(math::PI / 2);
        spr::render(flag, 0, 0);
        gfx::rect(2, 0, 1, 3, W);
        show(s); // expect: .BR. ..G. WWW.

        s = target(4, 3);
        gfx::scale(2, 1);
        gfx::move(1, 0);
        gfx::rect(0, 0, 1, 2, R);
        gfx::pixel(-1, 2, G);
        show(s); // expect: ..RR ..RR GG..

        s = target(4, 2);
        gfx::move(4, 0);
        gfx::scale(-1, 1);
        spr::render(flag, 0, 0);
        gfx::rect(3, 0, 1, 2, W);
        show(s); // expect: W.GR W..B

        s = target(4, 1);
        gfx::push();
        gfx::move(1, 0);
        gfx::push();
        gfx::scale(2);
        gfx::rect(0.5, 0, 1, 1, R);
        gfx::pop();
        gfx::pixel(0, 0, G);
        gfx::pop();
        gfx::pixel(0, 0, B);
        gfx::scale(0);
        gfx::rect(0, 0, 9, 9, W);
        spr::render(flag, 0, 0);
        show(s); // expect: BGRR
        game::end();
    }
}
