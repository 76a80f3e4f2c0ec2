// A list cannot have a negative length.
using std;

object main {
    event create {
        list<int> xs;
        xs.resize(-1); // expect runtime error: -1
    }
}
