// A `create` event waits while its parent's does.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Parent { event create(int n) { say("parent"); wait_frames(n); say("parent ends"); } }
object Child : Parent { event create { super(2); say("child ends"); game::end(); } }
object Heir : Parent { }
object main { event create { create Child; create Heir(1); say("made"); } }
// expect: 0 parent
// expect: 0 parent
// expect: 0 made
// expect: 1 parent ends
// expect: 2 parent ends
// expect: 2 child ends
