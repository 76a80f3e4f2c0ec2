// The strings and lists in a struct survive collection wherever it is held.
using std;

int churn() {
    for (int k = 0; k < 700; k++) {
        list<string> junk = ["junk" + k, "more" + k];
        int block[200];
        list<int> ballast = block;
    }
    return 0;
}
struct Small { int n; string s; }
struct Big { bool b; string s[2]; list<string> xs; map<string, string> m; Small inner; }
int serial;
string fresh() { return "s" + ++serial; }
Small small() { return Small(0, fresh()); }
Big big() { return Big(true, [fresh(), "" + churn()], [fresh()], [fresh(): fresh()], small()); }
string show(Big b, int unused) { churn(); return b.s[0] + b.xs + b.m + b.inner.s; }
string first(Small s, int unused) { churn(); return s.s; }
Big global;
object Holder { Big big; }

object main {
    event create {
        print::s(first(small(), churn())); // expect: s1
        print::s(show(big(), churn())); // expect: s2[s3][s4: s5]s6
        serial = 0;
        Small local = small();
        global = big();
        Holder h = create Holder;
        h.big = big();
        list<Big> xs = [big()];
        map<Small, Big> m = [small(): big()];
        churn();
        print::s(local.s + " " + show(global, 0) + " " + show(h.big, 0)); // expect: s1 s2[s3][s4: s5]s6 s7[s8][s9: s10]s11
        print::s(show(xs.pop(), churn()) + " " + show(m[Small(0, "s17")], 0)); // expect: s12[s13][s14: s15]s16 s18[s19][s20: s21]s22
        game::end();
    }
}
