// An argument keeps its value when the original changes during the call.
using std;

struct Small { int n; }
struct Big { int n; int pad[6]; void add(Big other) { n = 10; n += other.n; } }
Small small = Small(1);
Big big = Big(1);
int spoil() { small.n++; big.n++; return 0; }
string show(Small s, Big b, int unused) { spoil(); return s.n + " " + b.n; }
Big swapped(Big b) { Big r; r.n = b.pad[0]; r.pad[0] = b.n; return r; }

object main {
    event create {
        print::s(show(small, big, spoil())); // expect: 1 1
        big.add(big);
        print::i(big.n); // expect: 13
        big = swapped(big);
        print::s(big.n + " " + big.pad[0]); // expect: 0 13
        Big local = Big(1, [2, 0, 0, 0, 0, 0]);
        local = Big(local.pad[0], [local.n, 0, 0, 0, 0, local.n]);
        print::s("" + local); // expect: Big(2, [1, 0, 0, 0, 0, 1])
        game::end();
    }
}
