// What a `draw` event puts on a canvas stays, although nothing looks at those frames.
include "letters.mg";

object main {
    sprite trail = spr::canvas(6, 1);
    event draw { if (time::frame() % 10 == 0) dot(trail, time::frame() / 10, time::frame() < 30 ? R : G); }
    event step {
        if (time::frame() < 45) return;
        show(trail); // expect: .RRGG.
        sprite same = trail;
        spr::clear(same, B);
        show(trail); // expect: BBBBBB
        spr::clear(same);
        show(trail); // expect: ......
        game::end();
    }
}
