// `get`, `has`, `remove`, `clear` and `length`.
using std;

object main {
    event create {
        map<string, float> m = ["a": 1, "b": 2.5];
        print::s(m.get("a", 9) + " " + m.get("z", 9) + " " + m.has("b") + " " + m.has("z") + " " + m.length); // expect: 1.0 9.0 true false 2
        m.remove("a");
        m.remove("z");
        print::s(m + " " + m.length); // expect: [b: 2.5] 1
        m.clear();
        print::s(m + " " + m.length + " " + m.has("b")); // expect: [] 0 false
        m["b"] += 1;
        print::s("" + m); // expect: [b: 1.0]
        game::end();
    }
}
