// `keep` lets a task with no owner outlive the room.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void later() { wait_frames(2); say("kept"); game::end(); }
object ownerless() { return start later(); }
object main { event create { game::keep(ownerless()); create game::room; } }
// expect: 2 kept
