// What only a task holds survives collection.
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
string fresh(int n) { return "f" + n; }
string slow(string s) { wait_frames(1); churn(); wait_frames(1); return s; }
string all(string a, Big b, fn() -> string f, string unused) { return a + b.s + b.xs + f(); }

object main {
    event create {
        string local = fresh(1), array[2] = [fresh(2), fresh(3)];
        map<string, Big> m = [fresh(4): Big(fresh(5))];
        print::s(all(fresh(6), Big(fresh(7), [fresh(8)]), () => local, slow(fresh(9)))); // expect: f6f7[f8]f1
        foreach (string s in str::split(fresh(1) + "," + fresh(2), ",")) local += slow(fresh(0)) + s;
        print::s(local + " " + array + " " + m["f4"].s); // expect: f1f0f1f0f2 [f2, f3] f5
        game::end();
    }
    event step { churn(); }
}
