// Keys that differ only in their high bits stay apart.
using std;

object main {
    event create {
        map<int, int> m;
        for (int i = 0; i < 8000; i++) m[i << 18] = i;
        for (int i = 0; i < 8000; i += 2) m.remove(i << 18);
        var copy = m.copy();
        int sum;
        for (int i = 0; i < 8000; i++) sum += copy.get(i << 18, 0);
        print::s(copy.length + " " + sum); // expect: 4000 16000000
        game::end();
    }
}
