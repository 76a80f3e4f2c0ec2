// `break` leaves the switch, and `continue` goes to the loop.
using std;

int found(int n) { while (true) switch (n) { case 3: return 30; default: n++; } }

object main {
    event create {
        string seen;
        for (int i = 0; i < 4; i++) {
            switch (i) {
                case 0: if (seen == "") break; seen += "never";
                case 1: continue;
                case 2: while (true) { seen += "w"; break; } seen += "x";
                case 3: switch (seen) { case "": seen += "never"; default: break; } seen += "y";
            }
            seen += i;
        }
        print::s(seen + " " + found(0)); // expect: 0wx2y3 30
        seen = "";
        foreach (int k, int v in [1: 1, 2: 2]) { switch (k) { case 1: continue; default: break; } seen += k; }
        foreach (char c in "ab") { switch (c) { case 'a': continue; default: break; } seen += c; }
        foreach (main m) { switch (1) { case 1: break; } seen += "m"; }
        print::s(seen); // expect: 2bm
        game::end();
    }
}
