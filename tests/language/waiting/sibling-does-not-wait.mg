// A call waits only if an override that it can reach does.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Base { virtual void act() { } }
object Slow : Base { void act() { wait(1); } }
object Quick : Base { void act() { say("quick"); } event step { act(); game::end(); } }
object main { event create { create Quick; } }
// expect: 1 quick
