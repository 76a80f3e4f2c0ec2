// A method sees what its arguments did to the struct.
using std;

struct Count { int n; int bump() { return ++n; } void add(int more) { n += more; } int plus(int more) { return n + more; } }
list<Count> xs = [Count()];
int grow() { for (int i = 0; i < 300; i++) xs.add(Count()); xs[0].n = 5; return 1; }
int calls;
int index() { calls++; return 0; }

object main {
    event create {
        Count c;
        c.add(c.bump());
        print::i(c.n); // expect: 2
        xs[index()].add(grow());
        print::s(xs[0].n + " " + calls); // expect: 6 1
        print::s(c.n + " " + c.bump() + " " + c.n); // expect: 2 3 3
        game::end();
    }
}
