// Code that may not wait may `start`.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void later(string name) { wait_frames(1); say(name); }
object early() { return start later("global"); }
object first = early();
struct Bell { int n; void ring() { start later("struct"); } }
object Thing { event destroy { start later("never"); } }

object main {
    int hp;
    object task = start later("member");
    void changed(int old, int now) { start later("handler"); }
    event create {
        bind(hp, changed);
        hp = 1;
        fn() f = () => { start later("lambda"); };
        f();
        destroy create Thing;
    }
    event step { if (time::frame() == 1) start later("step"); if (time::frame() == 3) Bell().ring(); }
    event draw { if (time::frame() == 1) start later("draw"); if (time::frame() == 4) game::end(); }
}
// expect: 1 global
// expect: 1 member
// expect: 1 handler
// expect: 1 lambda
// expect: 2 step
// expect: 2 draw
// expect: 4 struct
