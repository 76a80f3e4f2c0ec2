// A function's name is a value.
using std;

namespace sums { int add(int a, int b) { return a + b; } }
int times(int a, int b) { return a * b; }
int apply(fn(int, int) -> int f) { return f(3, 4); }
fn(int, int) -> int pick(bool sum) { return sum ? sums::add : times; }
fn(int, int) -> int global = times;

object main {
    event create {
        var f = times;
        print::s(apply(sums::add) + " " + apply(f) + " " + pick(true)(1, 2) + " " + global(2.9, 5)); // expect: 7 12 3 10
        game::end();
    }
}
