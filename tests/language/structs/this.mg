// In a method, `this` is the struct itself.
using std;

struct Count {
    int n;
    Count copy() { return this; }
    Count bumped() { Count other = this; other.n++; return other; }
    void reset() { this = Count(100); }
    void take(Count other) { n = 0; n += other.n * 2; }
    int down(int depth) { n++; return depth == 0 ? n : down(depth - 1); }
}

object main {
    event create {
        Count c = Count(1);
        print::s(c.bumped().bumped().n + " " + c.copy().n); // expect: 3 1
        c.take(c);
        print::i(c.n); // expect: 2
        c.reset();
        print::s(c.down(4) + " " + c.n); // expect: 105 105
        game::end();
    }
}
