// Assigning through a map of maps adds an entry to each.
using std;

object main {
    event create {
        map<string, map<int, int>> m;
        m["a"][1] = 2;
        m["b"][3]++;
        m["a"][4] += 5;
        print::s("" + m); // expect: [a: [1: 2, 4: 5], b: [3: 1]]
        game::end();
    }
}
