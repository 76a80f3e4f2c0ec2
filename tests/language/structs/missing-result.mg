// A function that reaches its end gives a struct that can be used.
using std;

struct Bag { list<int> xs; map<int, int> m; string s; }
Bag nothing() { }
map<int, int> no_map() { }

object main {
    event create {
        Bag b = nothing();
        b.xs.add(1);
        b.m[1] = 2;
        var m = no_map();
        m[3] = 4;
        print::s(b + " " + m); // expect: Bag([1], [1: 2], ) [3: 4]
        game::end();
    }
}
