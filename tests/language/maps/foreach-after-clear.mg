// After `clear`, `foreach` goes on with the entries that are added.
using std;

object main {
    event create {
        map<int, int> m = [1: 1, 2: 2, 3: 3];
        string seen;
        foreach (int k, int v in m) { seen += k; if (k == 2) { m.clear(); m[7] = 0; m[8] = 0; } }
        print::s(seen); // expect: 1278
        seen = "";
        foreach (int k, int v in m) { seen += k; m = [0: 0]; }
        print::s(seen); // expect: 78
        game::end();
    }
}
