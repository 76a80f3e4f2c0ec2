// A layer is in its own place when the middle of the view is on the parallax origin.
include "drawn.mg";

object main {
    event create {
        window::set_size(8, 2);
        tiles::Level level = tiles::load("files/parallax.tmx");
        foreach (int x in [0, 2, 4]) {
            gfx::set_camera(x, 0);
            sprite canvas = target(8, 2);
            gfx::use_camera();
            level.render();
            show(canvas);
        }
        // expect: ..RG..BB ..BW..BB
        // expect: .RG.BB.. .BW.BB..
        // expect: RGBB.... BWBB....
        game::end();
    }
}
