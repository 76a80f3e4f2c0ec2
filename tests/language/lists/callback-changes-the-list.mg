// A function given to `sort` or `remove_if` may change the list without a crash.
using std;

int churn() {
    for (int k = 0; k < 700; k++) {
        list<string> junk = ["junk" + k, "more" + k];
        int block[200];
        list<int> ballast = block;
    }
    return 0;
}
list<string> xs;
int calls;
void refill() { calls = 0; xs.clear(); for (int i = 0; i < 40; i++) xs.add("s" + i * 7 % 40); }
void check() { churn(); foreach (string s in xs) test::assert(s[0] == 's', s); }

object main {
    event create {
        list<fn()> changes = [
            () => { if (++calls == 9) { xs.clear(); churn(); } },
            () => { if (xs.length > 0) xs.pop(); },
            () => { if (++calls < 200) xs.add("s" + calls); },
            () => { if (++calls == 9) xs.sort((a, b) => a > b); },
        ];
        foreach (var change in changes) {
            refill();
            xs.sort((a, b) => { change(); return a < b; });
            check();
            refill();
            xs.remove_if((a) => { change(); return a < "s2"; });
            check();
        }
        print::s("whole"); // expect: whole
        game::end();
    }
}
