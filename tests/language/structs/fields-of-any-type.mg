// A field may have any type, and starts as that type does.
using std;

enum Mood { Calm, Angry }
struct Inner { int n = 4; }
struct All {
    bool b; int i; char c = 'é'; float f; string s; sprite look; sound noise; object o; main m;
    Mood mood; vec2 at; Inner inner; Inner two[2]; list<int> xs; map<int, int> table; fn() action;
}

object main {
    event create {
        All a;
        print::s(a.b + " " + a.i + " " + a.c + " " + a.f + " [" + a.s + "]"); // expect: false 0 é 0.0 []
        print::s((a.o == none) + " " + (a.m == none) + " " + (a.action == none)); // expect: true true true
        print::s(a.mood + " " + a.at + " " + a.inner + " " + a.two); // expect: Calm vec2(0.0, 0.0) Inner(4) [Inner(4), Inner(4)]
        a.xs.add(1);
        a.table[1] = 2;
        a.m = this;
        All b = a;
        print::s(b.xs + " " + b.table + " " + (b.m == this)); // expect: [1] [1: 2] true
        game::end();
    }
}
