// One declaration may name several variables, each with its own size and initialiser.
using std;

int a, b = 2, row[2] = [3, 4];
const int W = 3, H = W * 2;
struct Point { float x, y = 2; }
object Holder { list<int> xs, ys; string s = "s", t = s + "t"; }

object main {
    event create {
        float x, y = 2, z = y + 1;
        var n = 1, word = "w";
        Holder h = create Holder;
        h.xs.add(1);
        print::s(a + " " + b + " " + row + " " + H + " " + Point()); // expect: 0 2 [3, 4] 6 Point(0.0, 2.0)
        print::s(x + " " + y + " " + z + " " + n + word + " " + h.xs + h.ys + h.t); // expect: 0.0 2.0 3.0 1w [1][]st
        for (int i = 0, j = 3; i < j; i++) x += j;
        print::s("" + x); // expect: 9.0
        game::end();
    }
}
