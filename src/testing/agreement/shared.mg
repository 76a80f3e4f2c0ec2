// What every generated program starts with.
int n = 3; int m; float x = 1.5; bool flag; string word = "é1"; Thing hero; int row[4] = [3, 1, 2, 0]; int grid[3][4];
list<int> ints = [2, 0, 1]; list<string> texts = ["b", "a"]; list<int[4]> rows = [[1, 2, 3, 4]]; int made;
const int TABLE[4] = [1, 0, 3, 2];
Thing spare; Thing first;

struct Pair {
    int p = 1; string s; float q;
    int size() { return p + s.length; }
    int grow(int k) { p += k; if (pairs.length < 6) pairs.add(Pair(k)); q += pair.p; return p; }
}
struct Spot { int x; bool up; Mood mood; string s; Thing who; }
vec2 wind = vec2(1, 2); Mood weather = Mood::Angry; Pair pair; Pack pack; list<Pair> pairs = [Pair(2, "u"), Pair()];
map<int, int> counts = [1: 5, 2: 7]; map<string, Pair> named = ["a": Pair(4)]; map<Spot, Pack> spots;
fn(int) -> int rule = twice; list<Pack> stock = [Pack()]; int packs; int naps; int started; object job;

int twice(int k) { return 2 * k; }
int pause(int k) { nap(); return k; }
void say(string text) { std::print::s(text); }
void noticed(int old, int now) { m += now - old; row[1] = old; }
int litter() { string s = "0123456789"; for (int i = 0; i < 15; i++) s += s; return ("" + s[7]).length; }
Thing some(Thing t) { if (std::game::obj_alive(t)) return t; foreach (Thing other) return other; return spare; }
string tell(Pack p) { return p.id + " " + p.inner + p.slots + p.extra + p.way; }

void dump() {
    say(n + " " + m + " " + x + flag + word + row + ints + texts + grid + rows);
    say("" + wind + weather + pair + tell(pack) + pairs + counts + named + tell(stock[0]) + std::game::obj_alive(job));
    foreach (Spot key, Pack p in spots) say(key.x + key.s + key.mood + tell(p));
    foreach (Thing t) {
        say(t.a + " " + t.b + " " + t.f + t.on + t.tag + (t.pal == hero) + t.cells + t.bag + t.notes);
        say("" + t.at + t.mood + t.twin + tell(t.load) + t.kin + t.tally + t.known);
    }
}
