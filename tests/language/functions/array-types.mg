// A function type may name arrays, as a list type may.
using std;

int swapped[2](int a[2]) { return [a[1], a[0]]; }

object main {
    event create {
        fn(int[2]) -> int[2] f = swapped;
        fn(int[2], int) -> int g = (a, i) => a[i];
        print::i(g(f([1, 2]), 0)); // expect: 2
        game::end();
    }
}
