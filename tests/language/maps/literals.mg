// A literal evaluates its entries in order, and `[]` is an empty map.
using std;

int n;
int size(map<int, int> m) { return m.length; }
map<int, int> made(bool full) { return full ? [1: 2] : []; }

object main {
    event create {
        map<int, int> m = [++n: ++n, ++n: ++n,];
        print::s(m + " " + size([]) + " " + size([1: 1]) + " " + made(true) + made(false)); // expect: [1: 2, 3: 4] 0 1 [1: 2][]
        m = [n: 1, 9: 2, n: 3];
        print::s("" + m); // expect: [4: 3, 9: 2]
        m = [];
        var inferred = ["a": 1, "b": 2.5];
        print::s(m + " " + inferred); // expect: [] [a: 1.0, b: 2.5]
        print::s("" + [n > 0 ? 1 : 2: n > 9 ? "x" : "y"]); // expect: [1: y]
        print::i(["a": 1, "b": 2]["b"]); // expect: 2
        game::end();
    }
}
