// A call through a function value may change anything, so nothing is assumed across it.
using std;

int global;
object Box { int n; }

object main {
    event create {
        Box box = create Box;
        list<int> xs = [0];
        fn() -> bool f = () => { global++; box.n++; xs.add(1); xs[0]++; return true; };
        int sum;
        for (int i = 0; i < 50; i++) { sum += global + box.n + xs.length + xs[0]; f(); }
        print::i(sum); // expect: 4950
        bool both = sum == 0 && f();
        print::i(global); // expect: 51
        game::end();
    }
}
