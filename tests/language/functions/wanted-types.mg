// A lambda's parameters and result take their types from wherever it is used.
using std;

object Caller { event create(fn(int) f) { f(1); } }

object main {
    event create {
        create Caller((n) => print::i(n)); // expect: 1
        list<fn(int)> xs;
        xs.add((n) => print::i(n));
        xs[0](2); // expect: 2
        map<int, fn(int)> m;
        m[0] = xs.length > 1 ? (n) => { } : (n) => print::i(n);
        m[0](3); // expect: 3
        fn() -> list<float> reals = () => [1, 2];
        fn() -> map<int, int> table = () => [];
        fn() -> main nobody = () => none;
        print::s(reals() + " " + table() + " " + (nobody() == none)); // expect: [1.0, 2.0] [] true
        game::end();
    }
}
