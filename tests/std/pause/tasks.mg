// Frames 4 to 13 are paused. Each task, owned or not, goes on with the time that it had left.
include "switch.mg";

void say(string what) { print::s(what + " " + time::frame()); }

void loose() { wait_frames(4); say("loose"); }
int started = begin();
int begin() { start loose(); return 1; }

object main {
    void seconds() { wait(0.1); say("seconds"); }
    void frames() { wait_frames(5); say("frames"); }
    void until() { wait_until(time::frame() > 6); say("until"); }
    event create {
        create Switch(3, 13);
        start seconds();
        start frames();
        start until();
        wait_frames(7);
        game::end();
    }
}
// expect: loose 14
// expect: until 14
// expect: frames 15
// expect: seconds 16
