// No other event may wait, nor a handler, a lambda, an initialiser or a struct's method.
using std;

int slow() { wait_frames(1); return 1; }
int global = slow(); // expect error: wait
struct Count { int n = slow(); } // expect error: wait
struct Clock { void tick() { wait(1); } } // expect error: wait
object main {
    int member = slow(); // expect error: wait
    event create { fn() f = () => { slow(); }; } // expect error: wait
    event step { slow(); } // expect error: start
    event draw { wait(1); } // expect error: start
    event destroy { wait_until(true); } // expect error: start
    event reload { wait_frames(1); } // expect error: start
}
