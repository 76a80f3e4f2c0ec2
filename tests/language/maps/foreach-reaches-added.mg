// `foreach` reaches the entries that are added meanwhile, and sees new values.
using std;

object main {
    event create {
        map<int, int> m = [0: 0];
        int visits, wrong;
        foreach (int k, int v in m) { if (k != visits++) wrong++; m.remove(k); if (k < 2000) m[k + 1] = 0; }
        print::s(visits + " " + wrong + " " + m.length); // expect: 2001 0 0
        m = [1: 1, 2: 2];
        string seen;
        foreach (int k, int v in m) { seen += k + ":" + v + " "; if (v == 1) { m[2] = 20; m.remove(1); m[1] = 10; } }
        print::s(seen + "."); // expect: 1:1 2:20 1:10 .
        game::end();
    }
}
