// Entries keep the order in which they were added.
using std;

object main {
    event create {
        map<int, string> m = [30: "a", 10: "b", 20: "c"];
        m[10] = "B";
        m[-5] = "d";
        m.remove(30);
        m[30] = "e";
        print::s("" + m); // expect: [10: B, 20: c, -5: d, 30: e]
        game::end();
    }
}
