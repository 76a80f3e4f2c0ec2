// What a lambda copied survives collection, even once the running lambda is dropped.
using std;

int churn() {
    for (int k = 0; k < 700; k++) {
        list<string> junk = ["junk" + k, "more" + k];
        int block[200];
        list<int> ballast = block;
    }
    return 0;
}
struct Big { string s; list<string> xs; int pad[4]; }
fn() -> string held;
fn() -> string made(int n) {
    string s = "s" + n;
    Big big = Big("b" + n, ["x" + n]);
    fn() -> string inner = () => s;
    return () => { held = none; churn(); return inner() + big.s + big.xs; };
}

object main {
    event create {
        held = made(1);
        churn();
        print::s(held()); // expect: s1b1[x1]
        print::s(made(2)()); // expect: s2b2[x2]
        game::end();
    }
}
