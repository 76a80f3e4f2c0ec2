// A rewind brings back a cancelled task, with the time that it had left.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void later() { wait_frames(4); say("resumed"); game::end(); }

object main {
    object task = start later();
    event key(key::Space) { delete task; say("cancelled"); }
}
// expect: 2 cancelled
// expect: 4 resumed
