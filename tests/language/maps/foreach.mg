// `foreach` gives a copy of each key and value, in order.
using std;

object main {
    event create {
        map<string, int> m = ["a": 1, "b": 2, "c": 3, "d": 4];
        string seen;
        foreach (string k, int v in m) { if (v == 2) continue; if (v == 4) break; v *= 10; k += "!"; seen += k + v; }
        print::s(seen + " " + m); // expect: a!10c!30 [a: 1, b: 2, c: 3, d: 4]
        seen = "";
        foreach (var k, float v in m) foreach (var inner, var w in m) if (w == v + 1) seen += k + inner + v + " ";
        print::s(seen + "."); // expect: ab1.0 bc2.0 cd3.0 .
        game::end();
    }
}
