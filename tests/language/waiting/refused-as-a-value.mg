// A waiting function is neither a handler nor a value.
using std;

object main {
    int hp;
    void changed(int old, int now) { wait(1); }
    event create {
        bind(hp, changed); // expect error: wait
        fn(int, int) f = changed; // expect error: wait
    }
}
