// An exempt object has all of its turn. A single task can be exempt while its owner is not.
using std;

void say(string what) { print::s(what + " " + time::frame()); }

object Menu {
    event create {
        game::run_while_paused(this);
        wait_frames(2);
        say("menu's task");
    }
    event every(100) { say("menu's timer"); }
    event key(key::P) { game::set_paused(false); }
}

object main {
    void after(int frames, string what) { wait_frames(frames); say(what); }
    event create {
        game::set_paused(true);
        game::set_paused(true);
        game::run_while_paused(none);
        create Menu;
        game::run_while_paused(start after(3, "exempt task"));
        start after(2, "held task");
    }
    event step { say("step"); }
}
// expect: menu's task 2
// expect: exempt task 3
// expect: menu's timer 6
// expect: step 8
// expect: held task 9
// expect: step 9
