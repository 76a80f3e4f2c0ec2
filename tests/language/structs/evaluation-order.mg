// Fields are evaluated from left to right, before any is stored.
using std;

struct Pair { int a; int b; }
struct Wide { int a; int b; int c; int d; int e; }
int n;

object main {
    event create {
        print::s("" + Wide(++n, ++n, n, n++, n)); // expect: Wide(1, 2, 2, 2, 3)
        Pair p = Pair(1, 2);
        p = Pair(p.b, p.a);
        Wide w = Wide(1, 2, 3, 4, 5);
        w = Wide(w.e, w.d, w.c, w.b, w.a);
        print::s(p + " " + w); // expect: Pair(2, 1) Wide(5, 4, 3, 2, 1)
        print::s((p == (p = Pair())) + " " + (w == (w = Wide()))); // expect: false false
        (p = Pair(3, 4)).a++;
        Pair q = p = Pair(p.a, p.a + p.b);
        print::s(q + " " + (n > 0 ? w : Wide(9)).a + " " + (n < 0 ? p : Pair(9)).a); // expect: Pair(4, 8) 0 9
        game::end();
    }
}
