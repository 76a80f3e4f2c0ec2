// Once a task removes its owner, the owner's other tasks do not resume.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Spark {
    void quit() { wait_frames(1); delete this; }
    void other() { wait_frames(1); say("never"); }
    event create { start quit(); start other(); }
}
object Fresh { }

object main {
    event create {
        create Spark;
        for (int i = 0; i < 3; i++) { wait_frames(1); create Fresh; }
        say("end"); // expect: 3 end
        game::end();
    }
}
