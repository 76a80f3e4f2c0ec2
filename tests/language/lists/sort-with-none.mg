// Sorting with `none` is an error.
using std;

object main {
    event create {
        list<int> xs = [2, 1];
        fn(int, int) -> bool f;
        xs.sort(f); // expect runtime error: none
    }
}
