// A map is shared by reference, and each declaration makes a new one.
using std;

map<int, int> global;
object Holder { map<int, int> m; map<int, int> seeded = [1: 1]; }
void put(map<int, int> m) { m[1] = 2; }

object main {
    event create {
        map<int, int> same = global;
        put(same);
        Holder a = create Holder, b = create Holder;
        put(a.m); put(a.seeded);
        print::s(global + " " + a.m + " " + b.m + " " + b.seeded); // expect: [1: 2] [1: 2] [] [1: 1]
        map<int, int> pair[2];
        put(pair[0]);
        print::s("" + pair); // expect: [[1: 2], []]
        for (int i = 0; i < 2; i++) { map<int, int> m = [9: 9]; m[i] = i; print::s("" + m); }
        // expect: [9: 9, 0: 0]
        // expect: [9: 9, 1: 1]
        game::end();
    }
}
