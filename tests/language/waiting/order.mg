// Tasks with no owner resume first, then each owner's in its turn, oldest first.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void later(string name, int first) { wait_frames(first); wait_frames(3 - first); say(name); }
void ownerless(string name, int first) { start later(name, first); }
object Actor {
    string name;
    event create(string name) { this.name = name; }
    void act(int n, int first) { later(name + n, first); }
    event step { if (time::frame() == 3) { say(name + " step"); game::end(); } }
}
object main {
    event create {
        Actor a = create Actor("a"), b = create Actor("b");
        start b.act(1, 2); start a.act(1, 2); ownerless("free1", 2);
        start b.act(2, 1); start a.act(2, 1); ownerless("free2", 1);
    }
}
// expect: 3 free1
// expect: 3 free2
// expect: 3 a1
// expect: 3 a2
// expect: 3 a step
// expect: 3 b1
// expect: 3 b2
// expect: 3 b step
