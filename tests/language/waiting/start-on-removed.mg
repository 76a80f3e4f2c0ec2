// A task of an object that is already removed never resumes.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Worker { int n; void work() { say("begins " + n); wait_frames(1); say("never"); } }

object main {
    event create {
        Worker w = create Worker;
        delete w;
        object task = start w.work(); // expect: 0 begins 0
        say("alive " + game::obj_alive(task)); // expect: 0 alive false
        wait_frames(3);
        game::end();
    }
}
