// Calls go 10,000 deep with structs as parameters, results and receivers.
using std;

struct Big {
    int n; int pad[20];
    void dive(int depth) { if (depth > 0) dive(depth - 1); n++; }
}
Big deep(Big b, int depth) { b.n++; return depth == 0 ? b : deep(b, depth - 1); }

object main {
    event create {
        Big b = deep(Big(), 9999);
        b.dive(9999);
        print::i(b.n); // expect: 20000
        game::end();
    }
}
