// A change that a method makes shows at once, and it sees changes made by others.
using std;

Small small;
Big big;
list<Small> items = [Small()];
struct Small {
    int n;
    void as_global() { n = 1; small.n += 10; n += 100; }
    void as_item() { n = 1; items[0].n += 10; n += 100; }
}
struct Big { int n; int pad[6]; void as_global() { n = 1; big.n += 10; n += 100; } }

object main {
    event create {
        small.as_global();
        big.as_global();
        items[0].as_item();
        print::s(small.n + " " + big.n + " " + items[0].n); // expect: 111 111 111
        game::end();
    }
}
