// `foreach` skips the entries that are removed meanwhile.
using std;

object main {
    event create {
        map<int, int> m = [1: 1, 2: 2, 3: 3, 4: 4, 5: 5];
        string seen;
        foreach (int k, int v in m) { seen += k; m.remove(k); m.remove(k + 1); }
        print::s(seen + " " + m); // expect: 135 []
        for (int i = 0; i < 1000; i++) m[i] = i;
        seen = "";
        foreach (int k, int v in m) { seen += k + " "; if (k == 1) for (int i = 0; i < 998; i++) m.remove(i); }
        print::s(seen + m.length); // expect: 0 1 998 999 2
        game::end();
    }
}
