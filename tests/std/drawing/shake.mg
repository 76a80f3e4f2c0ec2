// A shake moves the picture but not the camera, stays within its reach, and dies away.
include "../canvas/letters.mg";

object main {
    int early, late;
    event create {
        gfx::set_camera(90, 90);
        gfx::shake(4, 0.5);
    }
    event draw {
        sprite s = target(21, 21);
        gfx::use_camera();
        gfx::pixel(100, 100, W);
        int at = str::find(letters(s), "W"), reach = math::max(math::abs(at % 22 - 10), math::abs(at / 22 - 10));
        test::assert(gfx::camera_x() == 90 and gfx::camera_y() == 90, "the camera stays");
        if (time::frame() <= 30) early = math::max(early, reach);
        else late = math::max(late, reach);
        if (time::frame() < 40) return;
        print::s((early >= 1 and early <= 4) + " " + late); // expect: true 0
        game::end();
    }
}
