// An event inside another has a target of its own, and the outer one goes on with what it had.
include "letters.mg";

sprite outer = spr::canvas(4, 1);
sprite inner = spr::canvas(4, 1);

object Painter {
    event create { dot(inner, 0, G); }
    event destroy {
        dot(inner, 1, B);
        gfx::use_no_target();
    }
}

object main {
    event create {
        Painter painter = create Painter;
        gfx::fill(K);
        dot(outer, 0, R);
        create Painter;
        gfx::pixel(1, 0, R);
        destroy painter;
        gfx::pixel(2, 0, R);
        show(outer); // expect: RRR.
        show(inner); // expect: GB..
        game::end();
    }
}
