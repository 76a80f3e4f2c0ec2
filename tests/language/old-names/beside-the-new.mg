// A variable with a new word for its name does not take the feature away.
using std;

void nap() { wait_frames(1); }

object main {
    event create {
        int map = 1, var = 2, default = 3, and = 4, start = 5, wait = 0, fn = 6, case = 7;
        map<int, int> m = [map: var];
        var copy = var;
        fn() -> int f = () => fn;
        start nap();
        wait(wait);
        switch (default) { case 3: default = 30; case++; default: default = 0; }
        print::s(m + " " + copy + " " + default + " " + case + " " + (and > 0 and start > and) + " " + f()); // expect: [1: 2] 2 30 8 true 6
        game::end();
    }
}
