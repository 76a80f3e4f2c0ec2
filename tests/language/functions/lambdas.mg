// A lambda has an expression or a block, and its parameter types may be left out.
using std;

int apply(fn(int) -> int f) { return f(2); }

object main {
    event create {
        fn(int, int) -> bool less = (a, b) => a < b;
        var shout = (int n) => { print::s("n is " + n); };
        var half = (float x) => x / 2;
        fn(int) -> float widened = (n) => n;
        fn(int) -> int early = (n) => { for (int i = 0; i < 9; i++) if (i == n) return i * i; };
        shout(1); // expect: n is 1
        print::s(less(1, 2) + " " + half(3) + " " + widened(1) + " " + early(3) + " " + early(99)); // expect: true 1.5 1.0 9 0
        print::s(apply((n) => n + 1) + " " + ((int n) => n * 2)(4)); // expect: 3 8
        list<int> xs = [1];
        fn() dropped = () => xs.pop();
        dropped();
        print::i(xs.length); // expect: 0
        game::end();
    }
}
