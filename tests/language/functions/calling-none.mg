// Calling `none` is an error.
using std;

object main {
    event create {
        fn(int) f;
        f(1); // expect runtime error: none
    }
}
