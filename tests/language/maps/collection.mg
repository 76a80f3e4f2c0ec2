// Keys and values survive collection while only a map, or a walk of it, holds them.
using std;

int churn() {
    for (int k = 0; k < 700; k++) {
        list<string> junk = ["junk" + k, "more" + k];
        int block[200];
        list<int> ballast = block;
    }
    return 0;
}
map<string, list<string>> made(int n) { return ["k" + n: ["v" + n], "k" + churn(): ["w" + n]]; }
string fresh(int n) { return "f" + n; }

object main {
    event create {
        foreach (string k, list<string> v in made(1)) { churn(); print::s(k + v); }
        // expect: k1[v1]
        // expect: k0[w1]
        map<string, string> m;
        m[fresh(1)] = fresh(churn());
        m[fresh(2)] += fresh(churn());
        print::s(m.get(fresh(3), fresh(churn())) + " " + m); // expect: f0 [f1: f0, f2: f0]
        foreach (string k, string v in m) { m.clear(); churn(); print::s(k + v); } // expect: f1f0
        game::end();
    }
}
