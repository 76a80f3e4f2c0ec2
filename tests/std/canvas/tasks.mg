// A task's target ends when it waits, and reaches neither its starter nor the next task.
include "letters.mg";

sprite first = spr::canvas(4, 1);
sprite second = spr::canvas(4, 1);

object main {
    void paint() {
        dot(first, 0, R);
        wait_frames(1);
        gfx::fill(K);
        dot(first, 1, G);
        wait_frames(1);
        dot(first, 2, B);
    }
    void scribble() {
        while (true) {
            wait_frames(1);
            gfx::fill(K);
        }
    }
    event create {
        dot(second, 0, W);
        start paint();
        gfx::pixel(1, 0, W);
        start scribble();
    }
    event step {
        gfx::fill(K);
        if (time::frame() < 3) return;
        show(first);  // expect: RGB.
        show(second); // expect: WW..
        game::end();
    }
}
