// Thousands of changes, some during `foreach`, agree with a pair of lists.
using std;

map<string, int> m;
list<string> keys;
list<int> values;
int seed = 1;
int roll(int n) { seed = seed * 1103515245 + 12345; return ((seed >> 16) & 0x7FFF) % n; }
void change() {
    string k = "k" + roll(60);
    int at = keys.index_of(k);
    test::assert(m.has(k) == (at >= 0), "has");
    if (roll(2) == 0) {
        m.remove(k);
        if (at >= 0) { keys.remove(at); values.remove(at); if (at < next) next--; }
    } else {
        m[k] += 3;
        if (at >= 0) values[at] += 3; else { keys.add(k); values.add(3); }
    }
}
int next;

object main {
    event create {
        for (int round = 0; round < 40; round++) {
            for (int i = 0; i < 50; i++) change();
            next = 0;
            foreach (string k, int v in m) {
                test::assert(k == keys[next] && v == values[next], "order");
                next++;
                for (int i = roll(4); i > 0; i--) change();
            }
            test::assert(next == keys.length, "all visited");
            test::assert("" + m.keys() + m.values() == "" + keys + values, "contents");
        }
        print::s("agree"); // expect: agree
        game::end();
    }
}
