// A lambda in a struct's method can read the struct's fields.
using std;

struct Limit {
    int most;
    void trim(list<int> xs) { xs.remove_if((n) => n > most); }
    fn() -> int getter() { return () => most; }
}
fn() -> int made() { Limit local = Limit(7); return local.getter(); }

object main {
    event create {
        list<int> xs = [1, 5, 2];
        Limit(2).trim(xs);
        var get = made();
        print::s(xs + " " + get()); // expect: [1, 2] 7
        game::end();
    }
}
