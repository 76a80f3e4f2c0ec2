// A task that another started outlives it, and has the same owner.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Actor {
    void child() { wait_frames(2); say("child"); wait_frames(2); say("never"); }
    void parent() { start child(); wait_frames(1); say("never"); }
}

object main {
    event create {
        Actor a = create Actor;
        object parent = start a.parent();
        delete parent;
        wait_frames(3); // expect: 2 child
        delete a;
        wait_frames(3);
        game::end();
    }
}
