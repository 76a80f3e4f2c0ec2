// `start` runs a function up to its first wait, and gives the task.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
int work(string name, int frames) { say(name + " begins"); wait_frames(frames); say(name + " ends"); return 1; }

object main {
    event create {
        object task = start work("a", 2); // expect: 0 a begins
        say("alive " + game::obj_alive(task)); // expect: 0 alive true
        wait_until(not game::obj_alive(task)); // expect: 2 a ends
        say("none " + (task == none)); // expect: 2 none false
        delete task;
        game::end();
    }
}
