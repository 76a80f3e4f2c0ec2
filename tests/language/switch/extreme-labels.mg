// Labels may be negative, far apart, or at the ends of the ints.
using std;

int sparse(int n) {
    switch (n) { case 0x80000000: return 1; case -1: return 2; case 0: return 3; case 1000000: return 4; case 2147483647: return 5; }
    return 0;
}
int dense(int n) { switch (n) { case -3: return 1; case -2: return 2; case -1: return 3; case 0: return 4; case 2: return 5; } return 0; }
int top(int n) { switch (n) { case 2147483644: return 1; case 2147483645: return 2; case 2147483646: return 3; case 2147483647: return 4; } return 0; }
int bottom(int n) { switch (n) { case -2147483648: return 1; case -2147483647: return 2; case -2147483646: return 3; case -2147483645: return 4; } return 0; }

object main {
    event create {
        list<int> values = [0x80000000, -2147483647, -4, -3, -1, 0, 1, 2, 3, 1000000, 2147483646, 2147483647];
        foreach (var f in [sparse, dense, top, bottom]) {
            string seen;
            foreach (int n in values) seen += f(n);
            print::s(seen);
        }
        // expect: 100023000405
        // expect: 000134050000
        // expect: 000000000034
        // expect: 120000000000
        game::end();
    }
}
