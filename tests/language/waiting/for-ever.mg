// The longest waits do not wrap round.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void frames() { wait_frames(2147483647); say("never"); }
void seconds(float s) { wait(s); say("never"); }

object main {
    event create {
        wait_frames(2);
        float zero;
        start frames(); start seconds(1e30); start seconds(1 / zero);
        wait_frames(5);
        say("end"); // expect: 7 end
        game::end();
    }
}
