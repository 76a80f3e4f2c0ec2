// `copy`, `keys` and `values` give new collections, whose own lists are shared.
using std;

object main {
    event create {
        map<string, list<int>> m = ["gone": [], "a": [1], "b": [2]];
        m.remove("gone");
        var copy = m.copy();
        list<string> keys = m.keys();
        list<list<int>> values = m.values();
        copy["a"].add(5);
        copy.remove("b");
        copy["c"] = [3];
        keys.add("k");
        values.pop();
        print::s(m + " " + copy); // expect: [a: [1, 5], b: [2]] [a: [1, 5], c: [3]]
        print::s(keys + " " + values); // expect: [a, b, k] [[1, 5]]
        game::end();
    }
}
