// A task that is cancelled in the frame in which it is due does not resume.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object second;
void first() { wait_frames(1); delete second; }
void named(string name) { wait_frames(1); say(name); }

object main {
    event create {
        start first();
        second = start named("never");
        start named("third"); // expect: 1 third
        wait_frames(2);
        game::end();
    }
}
