// Adding to the list of a missing entry is an error.
using std;

object main {
    event create {
        map<int, list<int>> m;
        m[42].add(1); // expect runtime error: 42
    }
}
