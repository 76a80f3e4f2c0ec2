// Each kind of event can draw on a canvas, and so can a task.
include "letters.mg";

sprite canvas = spr::canvas(8, 1);

object Doomed { event destroy { dot(canvas, 1, G); } }

object main {
    void later() {
        wait_frames(2);
        dot(canvas, 7, G);
    }
    event create {
        dot(canvas, 0, R);
        destroy create Doomed;
        start later();
        show(canvas); // expect: RG......
    }
    event key(key::Space) { dot(canvas, 2, B); }
    event every(30) { dot(canvas, 3, W); }
    event draw { dot(canvas, 4, K); }
    event reload { dot(canvas, 6, R); }
    event step {
        dot(canvas, 5, B);
        if (time::frame() == 4) show(canvas); // expect: RGBWKBRG
    }
}
