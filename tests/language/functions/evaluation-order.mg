// The function is found before its arguments are evaluated.
using std;

fn(int) -> int f;
int change() { f = (n) => 0; return 5; }

object main {
    event create {
        int more = 1;
        f = (n) => n + more;
        print::s(f(change()) + " " + f(5)); // expect: 6 0
        f = (n) => n <= 1 ? 1 : n * f(n - 1);
        print::i(f(5)); // expect: 120
        game::end();
    }
}
