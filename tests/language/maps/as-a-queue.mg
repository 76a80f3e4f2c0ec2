// The oldest entry is taken again and again, while others come and go.
using std;

int oldest(map<int, int> m) {
    foreach (int k, int v in m) return k;
    return -1;
}

object main {
    event create {
        map<int, int> m;
        int wrong;
        for (int i = 0; i < 1000; i++) m[i] = i;
        for (int i = 0; i < 5000; i += 2) {
            if (oldest(m) != i or oldest(m.copy()) != i) wrong++;
            m.remove(i + 1);
            m.remove(i);
            m[i + 1000] = 0;
            m[i + 1001] = 0;
        }
        print::s(wrong + " " + m.length + " " + oldest(m)); // expect: 0 1000 5000
        while (m.length > 0) m.remove(oldest(m));
        print::i(oldest(m)); // expect: -1
        m[7] = 1;
        print::i(oldest(m)); // expect: 7
        m[8] = 1;
        m.remove(7);
        m.clear();
        m[9] = 1;
        print::i(oldest(m)); // expect: 9
        game::end();
    }
}
