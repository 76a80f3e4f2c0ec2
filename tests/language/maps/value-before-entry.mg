// `m[k] = e` evaluates the key and then `e` before it adds the entry.
using std;

map<string, int> m;
string log;
string named(string k) { log += k; return k; }
int counted() { log += "v"; return m.length; }

object main {
    event create {
        m[named("a")] = counted();
        m["b"] = m.length;
        m["c"] = m.get("c", 7);
        m["d"] = m["e"] = 1;
        print::s(m + " " + log); // expect: [a: 0, b: 1, c: 7, e: 1, d: 1] av
        string k = "x";
        m[k] = (k = "y").length;
        print::s(m.has("x") + " " + m.has("y")); // expect: true false
        game::end();
    }
}
