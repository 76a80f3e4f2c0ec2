// A lambda inside a lambda reaches the locals and `this` of all that surround it.
using std;

object Sum {
    int base = 1000;
    fn(int) -> fn(int) -> int curried(int a) { return (b) => (c) => base + a + b + c; }
}
fn(int) -> int compose(fn(int) -> int f, fn(int) -> int g) { return (x) => f(g(x)); }

object main {
    event create {
        print::i(create Sum.curried(100)(20)(3)); // expect: 1123
        fn(int) -> int f = (x) => x;
        for (int i = 0; i < 1000; i++) f = compose(f, (x) => x + i);
        print::i(f(0)); // expect: 499500
        game::end();
    }
}
