namespace key = std::key;
namespace mouse = std::mouse;
namespace pad = std::pad;

void say(string text) { std::print::s(text); }
string left() { return mouse::is_down(mouse::Left) + " " + mouse::is_pressed(mouse::Left) + " " + mouse::is_released(mouse::Left); }

object main {
    event key(mouse::Left) { say("click"); } // expect: click

    event step {
        int frame = std::time::frame();
        if (frame == 1) {
            std::gfx::set_camera(100, 200);
            std::gfx::set_zoom(2);
            say(mouse::x() + " " + mouse::y() + " " + mouse::world_x() + " " + mouse::world_y()); // expect: 120 80 160.0 240.0
            say(left() + " " + mouse::wheel() + " " + key::any_pressed()); // expect: true true false -2 false
        } else if (frame == 2) {
            say(left() + " " + mouse::wheel() + " " + key::any_pressed()); // expect: false false true 0 true
            say(key::axis(key::Left, key::Right) + " " + key::typed() + " " + key::name(key::Space)); // expect: -1 hé Space
            say(key::is_down(key::Left) + " " + key::is_pressed(key::Left) + " " + pad::is_connected()); // expect: true true false
        } else if (frame == 3) {
            say(pad::is_down(pad::A) + " " + pad::is_pressed(pad::A) + " " + pad::is_down(pad::A, 2)); // expect: true true false
            say(pad::is_pressed(pad::Start, 2) + " " + pad::is_connected(2) + " " + pad::is_connected(0)); // expect: true true false
            say(pad::axis(pad::LeftX) + " " + pad::axis(pad::RTrigger, 2) + " " + pad::axis(pad::LeftY)); // expect: -0.5 0.25 0.0
            say(std::window::has_focus() + " " + key::typed().length); // expect: true 0
        } else {
            say(pad::is_released(pad::A) + " " + pad::is_released(pad::Start, 2) + " " + pad::is_connected(2)); // expect: true true false
            say(std::window::has_focus() + " " + key::is_released(key::Left)); // expect: false true
            std::game::end();
        }
    }
}
