// Calling a method of a missing entry is an error.
using std;

struct Count { int n; void bump() { n++; } }

object main {
    event create {
        map<int, Count> m;
        m[42].bump(); // expect runtime error: 42
    }
}
