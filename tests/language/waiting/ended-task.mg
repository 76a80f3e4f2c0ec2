// A reference to a task that has ended never equals a newer one.
using std;

void nap() { wait_frames(1); }

object main {
    event create {
        object old = start nap();
        wait_frames(3);
        bool mixed;
        for (int i = 0; i < 20; i++) {
            object fresh = start nap();
            delete old;
            if (fresh == old or game::obj_alive(old) or not game::obj_alive(fresh)) mixed = true;
        }
        print::b(mixed); // expect: false
        game::end();
    }
}
