// A `key` event may wait. Tasks resume after `key` and `every`, and before `step`.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object main {
    event step { if (time::frame() == 3) say("step"); if (time::frame() == 5) game::end(); }
    event every(50) { say("every"); }
    event key(key::Space) { say("key"); wait_frames(2); say("task"); }
}
// expect: 1 key
// expect: 3 key
// expect: 3 every
// expect: 3 task
// expect: 3 step
// expect: 5 task
