// A task belongs to the object whose method it runs, whoever started it.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Worker { void work(string name) { wait_frames(2); say(name); } }
object Boss { event create(Worker w, string name) { start w.work(name); } }

object main {
    event create {
        Worker kept = create Worker, fired = create Worker;
        delete create Boss(kept, "kept");
        create Boss(fired, "never");
        object task = start fired.work("never");
        delete fired;
        say("alive " + game::obj_alive(task)); // expect: 0 alive false
        wait_frames(3); // expect: 2 kept
        game::end();
    }
}
