// `foreach` never visits tasks, and a task is of no object type.
using std;

void nap() { wait_frames(5); }

object main {
    event create {
        object task = start nap();
        wait_frames(1);
        int count;
        foreach (object o) count++;
        print::s(count + " " + (task as main == none)); // expect: 1 true
        game::end();
    }
}
