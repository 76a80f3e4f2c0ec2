// A task that cancels itself does not resume from its next wait.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object task;
void inner() { wait_frames(1); delete task; wait_frames(1); say("never"); }
void outer() { inner(); say("never"); }

object main {
    event create {
        task = start outer();
        wait_frames(4);
        say("alive " + game::obj_alive(task)); // expect: 4 alive false
        game::end();
    }
}
