// The cursor's centre is on the red square's top-left corner, over every layer, wherever the camera is.
using std;

object main {
    event create {
        window::set_size(40, 30);
        window::set_clear(gfx::Black);
        mouse::set_cursor(spr::from_text(["#"], "#", [gfx::Green]));
        mouse::set_no_cursor();
        mouse::set_cursor(spr::from_text(["..#..", "..#..", "##.##", "..#..", "..#.."], "#", [gfx::White]), 2, 2);
        gfx::set_zoom(2);
        gfx::set_camera(100, 200);
    }
    event draw {
        gfx::use_layer(1000);
        gfx::rect(mouse::world_position(), vec2(5, 5), gfx::Red);
        if (time::frame() == 2) print::s(mouse::position() + " " + mouse::world_position());
    }
}
// expect: vec2(20.0, 10.0) vec2(110.0, 205.0)
