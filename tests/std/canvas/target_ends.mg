// A target lasts until its event ends, or until `use_no_target`.
include "letters.mg";

sprite canvas = spr::canvas(4, 1);

object Next {
    event step { gfx::fill(B); }
    event draw { gfx::fill(B); }
}

object main {
    event create {
        dot(canvas, 0, R);
        gfx::use_no_target();
        gfx::fill(B);
        gfx::use_target(canvas);
        create Next;
    }
    event every(10) { dot(canvas, 1, G); }
    event step {
        gfx::fill(B);
        if (time::frame() == 3) {
            show(canvas); // expect: RGWK
            game::end();
        }
        dot(canvas, 2, W);
    }
    event draw {
        gfx::fill(B);
        dot(canvas, 3, K);
    }
}
