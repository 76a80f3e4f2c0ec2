// The right side of an assignment may grow, empty or replace the map.
using std;

struct Wide { int n; int pad[5]; }
map<int, int> m;
map<int, Wide> wide;
int grow() { for (int i = 100; i < 400; i++) { m[i] = i; wide[i].n = i; } return 5; }
int drop() { m.remove(1); return 5; }
int empty() { m.clear(); return 5; }
int replace() { m = [7: 7]; return 5; }

object main {
    event create {
        m[1] = 1;
        m[1] += grow();
        wide.clear();
        wide[1].pad[2] += grow();
        print::s(m[1] + " " + wide[1].pad[2]); // expect: 6 5
        m[1] += drop();
        print::s(m[1] + " " + m[100]); // expect: 11 100
        m[1] = empty();
        print::s("" + m); // expect: [1: 5]
        var before = m;
        m[2] = replace();
        print::s(before + " " + m); // expect: [1: 5, 2: 5] [7: 7]
        game::end();
    }
}
