// A variable that holds a function hides a function of its name, and any other variable does not.
using std;

int f(int n) { return 1; }

object main {
    event create {
        { int f = 5; print::i(f(f)); } // expect: 1
        { fn(int) -> int f = (n) => f(n) + 1; print::i(f(0)); } // expect: 2
        int n = 1;
        var next = (int n) => n + 1;
        print::i(next(5)); // expect: 6
        game::end();
    }
}
