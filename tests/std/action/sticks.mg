// A stick counts from half way, presses once, and is no faster on a diagonal.

using std;

void say(string words) { print::s(time::frame() + " " + words); }

object main {
    event create {
        action::set("left", [key::Left, action::StickLeft]);
        action::set("right", [key::Right, action::StickRight]);
        action::set("up", [key::Up, action::StickUp]);
        action::set("down", [action::RStickDown]);
    }
    event key(key::P) {
        vec2 way = action::direction("left", "right", "up", "down");
        say(str::fixed(way.x, 3) + " " + str::fixed(way.y, 3));
    }
    event step {
        foreach (string name in action::names()) {
            if (action::is_pressed(name)) say("+" + name);
            if (action::is_released(name)) say("-" + name);
        }
    }
}
// expect: 3 0.250 0.000
// expect: 4 +right
// expect: 6 +up
// expect: 7 0.707 -0.707
// expect: 8 -up
// expect: 9 +left
// expect: 9 -right
// expect: 11 +down
// expect: 13 -left
// expect: 13 -down
