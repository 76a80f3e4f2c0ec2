// What one object chooses with a `use_` function does not reach the next object.
using std::gfx;

object Hud {
    event draw {
        use_layer(5);
        use_screen();
        rect(0, 0, 160, 14, Black);
        std::text::render("on top", 4, 1, 12, White);
        use_camera();
        circle(1000, 500, 3, Red);
        use_clip(0, 0, 1, 1);
    }
}

object World {
    event draw {
        rect(990, 470, 20, 40, Green);
        use_clip(110, 30, 30, 30);
        fill(Yellow);
        circle(1030, 505, 12, Blue);
        use_no_clip();
        circle_outline(1030, 505, 12, Blue);
    }
}

object Sky {
    event draw {
        use_layer(-1);
        fill(Cyan);
    }
}

object main {
    event create {
        std::window::set_size(160, 100);
        create Hud;
        create World;
        create Sky;
        set_zoom(2);
        look_at(1000, 500);
        std::print::s(camera_x() + " " + camera_y() + " " + zoom()); // expect: 960.0 475.0 2.0
    }
    event step { if (std::time::frame() == 2) std::game::end(); }
}
