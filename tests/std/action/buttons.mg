// An action is down while any of its inputs is, and is released with the last.

using std;

void say(string words) { print::s(time::frame() + " " + words); }

object main {
    event create { action::set("jump", [key::Space, mouse::Left, pad::A]); }
    event step {
        if (action::is_pressed("jump")) say("pressed " + action::is_down("jump"));
        if (action::is_released("jump")) say("released " + action::strength("jump"));
    }
}
// expect: 2 pressed true
// expect: 4 pressed true
// expect: 8 released 0.0
// expect: 10 pressed true
// expect: 11 released 0.0
// expect: 13 pressed false
// expect: 13 released 0.0
