// A target starts with no camera, clip or move, and `use_camera` brings the camera in.
include "letters.mg";

object main {
    event draw {
        gfx::set_camera(100, 50);
        gfx::use_clip(0, 0, 1, 1);
        gfx::move(2, 0);
        sprite s = target(5, 1);
        gfx::pixel(1, 0, R);
        gfx::use_camera();
        gfx::pixel(102, 50, G);
        gfx::use_clip(4, 0, 9, 9);
        gfx::fill(B);
        gfx::use_target(s);
        gfx::pixel(0, 0, W);
        show(s); // expect: WRG.B
        game::end();
    }
}
